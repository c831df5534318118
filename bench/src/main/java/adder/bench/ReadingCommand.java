package adder.bench;

import adder.bench.reading.ReadingBenchmark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs the reading benchmark. */
@Command(name = "reading", description = "Measure the time and memory that reading a file takes.")
final class ReadingCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "Read these before the large generated files.")
  private List<String> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    ReadingBenchmark.run(files);
    return 0;
  }
}
