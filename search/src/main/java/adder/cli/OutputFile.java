package adder.cli;

import adder.io.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that a run keeps replacing. A failure is told once and does not end the run. */
final class OutputFile {
  /** Writes the file whole or not at all. */
  interface Writer {
    void write(Path file) throws IOException;
  }

  private final Path path;
  private final Console console;
  private boolean failing;

  /** Tells at once of a folder that is missing, closed or full. */
  OutputFile(Path path, Console console) {
    this.path = path;
    this.console = console;
    replace(AtomicFiles::checkWritable);
  }

  /** Refuses a call whose output, named by {@code role}, would destroy another of its files. */
  static void refuseSame(String role, Path output, @Nullable Path other) {
    if (other == null) {
      return;
    }
    boolean same;
    try {
      same = Files.isSameFile(output, other) && Files.isRegularFile(output);
    } catch (IOException oneIsMissing) {
      same = false;
    }
    if (same || (!Files.exists(output) && absolute(output).equals(absolute(other)))) {
      throw new UsageException(role + " would overwrite " + other + ", which this call also uses");
    }
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  void replace(Writer writer) {
    try {
      writer.write(path);
      failing = false;
    } catch (IOException failure) {
      if (!failing) {
        console.complain(failure.getMessage() + "; the run goes on");
      }
      failing = true;
    }
  }

  /** Whether the last attempt failed. */
  boolean failing() {
    return failing;
  }
}
