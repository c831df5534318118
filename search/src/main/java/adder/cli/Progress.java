package adder.cli;

/** Shows a job's state on standard error: as a live line on a terminal, else now and then. */
final class Progress {
  private static final long LIVE_NANOS = 200_000_000L;
  private static final long FIRST_PLAIN_NANOS = 5_000_000_000L;
  private static final long LONGEST_PAUSE_NANOS = 60_000_000_000L;

  private final Job job;
  private final Console console;
  private final boolean live;
  private long due;

  Progress(Job job, Console console) {
    this.job = job;
    this.console = console;
    live = console.isTerminal();
    due = live ? 0 : FIRST_PLAIN_NANOS;
  }

  void show(long nanos) {
    if (nanos < due) {
      return;
    }
    long tenths = nanos / 100_000_000;
    String line = "c " + tenths / 10 + "." + tenths % 10 + " s  " + job.progress();
    if (live) {
      console.showLive(line);
    } else {
      console.log(line);
    }
    due = nanos + (live ? LIVE_NANOS : Math.min(nanos, LONGEST_PAUSE_NANOS));
  }
}
