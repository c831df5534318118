package adder.bench.micro;

import adder.bench.generate.Family;
import adder.consistency.Level;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Soft arc consistency kept along one branch of a generated instance. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class PropagationBenchmark extends Brief {
  @Param({"FREQUENCY", "GRID", "PROTEIN"})
  public Family family = Family.FREQUENCY;

  @Param({"AC", "EDAC"})
  public Level level = Level.EDAC;

  private LongSupplier branch = () -> 0;

  @Setup
  public void build() {
    Dive dive = new Dive(family.generate(1), level);
    branch = () -> dive.run(dive.consistency::propagate);
  }

  @Benchmark
  public long dive() {
    return branch.getAsLong();
  }
}
