package adder.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The standard streams, with a live line that steps aside for all other output. */
final class Console {
  private static final String ERASE_LINE = "\r\u001b[K";
  private static final String NO_WRAP = "\u001b[?7l";
  private static final String WRAP = "\u001b[?7h";

  final InputStream in;
  final PrintStream out;
  final PrintStream err;

  /** False in tests, which must leave the process's signals and terminal alone. */
  final boolean ownsProcess;

  private boolean live;

  Console(InputStream in, PrintStream out, PrintStream err, boolean ownsProcess) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.ownsProcess = ownsProcess;
  }

  static Console ofProcess() {
    return new Console(System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err), true);
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    var bytes = new BufferedOutputStream(new FileOutputStream(descriptor));
    return new PrintStream(bytes, false, StandardCharsets.UTF_8);
  }

  /** Writes one line to standard output, and flushes it. */
  synchronized void print(String line) {
    write(out, line);
  }

  /** Writes one line to standard error. */
  synchronized void log(String line) {
    write(err, Words.oneLine(line));
  }

  void complain(String message) {
    log("adder: " + message);
  }

  private void write(PrintStream stream, String line) {
    eraseLive();
    stream.print(line + "\n");
    stream.flush();
  }

  synchronized void showLive(String line) {
    err.print(ERASE_LINE + NO_WRAP + line + WRAP);
    err.flush();
    live = true;
  }

  synchronized void eraseLive() {
    if (live) {
      err.print(ERASE_LINE);
      err.flush();
      live = false;
    }
  }

  /** Why standard output lost text; null if it did not, or if its reader has just seen enough. */
  @Nullable String outputFailure() {
    if (!out.checkError()) {
      return null;
    }
    try {
      // A PrintStream keeps the cause to itself, so the failure is met once more.
      new FileOutputStream(FileDescriptor.out).write('\n');
      return "some of it was lost";
    } catch (IOException failure) {
      String cause = String.valueOf(failure.getMessage());
      return cause.contains("pipe") ? null : cause;
    }
  }

  /** Whether both output streams go to a terminal that can erase a line. */
  boolean isTerminal() {
    if (!ownsProcess || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return isTerminal(1) && isTerminal(2);
    } catch (IOException notLinux) {
      return hasJavaConsole();
    }
  }

  private static boolean isTerminal(int descriptor) throws IOException {
    String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
  }

  private static boolean hasJavaConsole() {
    java.io.Console console = System.console();
    try {
      // Java 22 to 24 have a console even when the streams are redirected.
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
