package adder.model;

/** A request to end a run early, which any thread may make and every long loop polls. */
public final class Stop {
  private volatile boolean requested;

  public void request() {
    requested = true;
  }

  public boolean requested() {
    return requested;
  }

  /** Unwinds the caller if a stop was requested. */
  public void check() {
    if (requested) {
      throw new Stopped();
    }
  }

  /** Abandons the work in hand; whoever started it catches this. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super("stopped", null, false, false);
    }
  }
}
