package adder.bench.reading;

import adder.io.Instance;
import adder.io.InstanceReader;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tukaani.xz.XZInputStream;

/**
 * Shows how fast files are read once the JVM is warm, and how time and memory grow with their size.
 * It reads the files that are named, an .xz one after unpacking it, and then generated wcsp and uai
 * files of about 17 MB and ten times that.
 */
public final class ReadingBenchmark {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 5;
  private static final double MEGA = 1e6;

  private ReadingBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    run(List.of(arguments));
  }

  public static void run(List<String> files) throws IOException {
    Path folder = Files.createTempDirectory("adder-reading");
    try {
      System.out.println("file\tMB\tmedian_s\tMB_per_s\tcpu_s\tallocated_MB\tkept_MB");
      for (String file : files) {
        measure(unpacked(Path.of(file), folder));
      }
      for (int scale : new int[] {1, 10}) {
        measure(LargeFiles.wcsp(folder, scale));
        measure(LargeFiles.uai(folder, scale));
      }
    } finally {
      try (Stream<Path> made = Files.list(folder)) {
        for (Path file : made.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static Path unpacked(Path file, Path folder) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (!name.endsWith(".xz")) {
      return file;
    }
    Path plain = folder.resolve(name.substring(0, name.length() - ".xz".length()));
    try (InputStream in = new XZInputStream(Files.newInputStream(file))) {
      Files.copy(in, plain);
    }
    return plain;
  }

  private static void measure(Path file) throws IOException {
    for (int run = 0; run < WARM_UPS; run++) {
      InstanceReader.read(file);
    }
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long cpuBefore = thread.getCurrentThreadCpuTime();
    long allocatedBefore = thread.getCurrentThreadAllocatedBytes();
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      InstanceReader.read(file);
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    double cpu = (thread.getCurrentThreadCpuTime() - cpuBefore) / 1e9 / RUNS;
    double allocated = (thread.getCurrentThreadAllocatedBytes() - allocatedBefore) / MEGA / RUNS;
    Arrays.sort(seconds);
    double median = seconds[RUNS / 2];
    double size = Files.size(file) / MEGA;
    System.out.printf(
        Locale.ROOT,
        "%s\t%.1f\t%.3f\t%.0f\t%.3f\t%.1f\t%.1f%n",
        file.getFileName(),
        size,
        median,
        size / median,
        cpu,
        allocated,
        keptBytes(file) / MEGA);
  }

  private static long keptBytes(Path file) {
    long before = liveBytes();
    Instance instance = InstanceReader.read(file);
    long kept = liveBytes() - before;
    Reference.reachabilityFence(instance);
    return kept;
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
