package adder;

import adder.io.InputException;
import java.io.IOException;

/** A file that cannot be read as a model. The message names the file, the line and the cause. */
public final class BadFileException extends IOException {
  private static final long serialVersionUID = 1;

  /** The line of the fault. */
  private final long line;

  BadFileException(InputException cause) {
    super(cause.getMessage(), cause);
    line = cause.line();
  }

  /** {@return the line of the fault, from 1; or 0 if it concerns the whole file} */
  public long line() {
    return line;
  }
}
