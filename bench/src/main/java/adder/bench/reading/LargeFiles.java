package adder.bench.reading;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Seeded files of binary functions, each about 17 MB times its scale. */
final class LargeFiles {
  private static final int VALUES = 40;

  private LargeFiles() {}

  /** As in frequency assignment: short tokens, and nearly every tuple listed. */
  static Path wcsp(Path folder, int scale) throws IOException {
    int variables = 340 * scale;
    int functions = 1400 * scale;
    SplittableRandom random = new SplittableRandom(scale);
    Path file = folder.resolve("generated-x" + scale + ".wcsp");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("generated " + variables + " " + VALUES + " " + functions + " 1000000\n");
      out.write((VALUES + " ").repeat(variables) + "\n");
      for (int function = 0; function < functions; function++) {
        out.write(scope(random, variables) + " 1000 " + VALUES * VALUES + "\n");
        for (int tuple = 0; tuple < VALUES * VALUES; tuple++) {
          int cost = random.nextInt(8) == 0 ? 100 : 0;
          out.write(tuple / VALUES + " " + tuple % VALUES + " " + cost + "\n");
        }
      }
    }
    return file;
  }

  /** As in side-chain packing: dense tables of factors with six significant digits. */
  static Path uai(Path folder, int scale) throws IOException {
    int variables = 300 * scale;
    int functions = 1100 * scale;
    SplittableRandom random = new SplittableRandom(scale);
    Path file = folder.resolve("generated-x" + scale + ".uai");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("MARKOV\n" + variables + "\n" + (VALUES + " ").repeat(variables) + "\n");
      out.write(functions + "\n");
      for (int function = 0; function < functions; function++) {
        out.write(scope(random, variables) + "\n");
      }
      for (int function = 0; function < functions; function++) {
        out.write("\n" + VALUES * VALUES + "\n");
        for (int tuple = 0; tuple < VALUES * VALUES; tuple++) {
          String digits = Integer.toString(random.nextInt(100_000, 1_000_000));
          out.write(random.nextInt(4) == 0 ? " 0." + digits + "e-07" : " 0." + digits);
        }
      }
    }
    return file;
  }

  private static String scope(SplittableRandom random, int variables) {
    int first = random.nextInt(variables);
    return "2 " + first + " " + (first + random.nextInt(1, variables)) % variables;
  }
}
