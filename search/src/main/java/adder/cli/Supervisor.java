package adder.cli;

import adder.model.Stop;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job on a thread of its own and watches the clock and the signals. It never waits for the
 * job to notice a stop, so a run ends promptly in any phase, even on a pipe that stays silent.
 */
final class Supervisor {
  private static final long TICK_MILLIS = 20;
  private static final long SECOND = 1_000_000_000L;

  /** How long a signal waits for the answer, should standard output be blocked. */
  private static final long SIGNAL_PATIENCE_MILLIS = 10_000;

  private final long started = System.nanoTime();
  private final Request request;
  private final Console console;
  private final Stop stop = new Stop();
  private volatile @Nullable Throwable failure;
  private volatile boolean signalled;

  /** How long the process ran before {@link #started}; negative until that is known. */
  private long bootNanos = -1;

  Supervisor(Request request, Console console) {
    this.request = request;
    this.console = console;
  }

  /** Returns the exit status. */
  int run(Report report) {
    Job job =
        request.enumerates()
            ? ListingJob.of(request, report, console, stop)
            : new SolveJob(request, report, console, stop);
    Thread hook = new SignalHook();
    if (console.ownsProcess) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
    int status;
    try {
      watch(job, new Worker(job));
      status = finish(job);
    } catch (RuntimeException | Error refusal) {
      status = Main.explain(refusal, console);
    }
    if (console.ownsProcess) {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException signalArrived) {
        // Any other way out would exit with the signal's status, not the answer's.
        Runtime.getRuntime().halt(status);
      }
    }
    return status;
  }

  private void watch(Job job, Thread worker) {
    worker.start();
    Progress progress = null;
    try {
      worker.join(TICK_MILLIS);
      while (worker.isAlive() && !signalled && !stop.requested() && !timeIsUp()) {
        job.tick(elapsed());
        if (progress == null && elapsed() > SECOND / 4) {
          progress = new Progress(job, console);
        }
        if (progress != null) {
          progress.show(elapsed());
        }
        worker.join(TICK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (OutOfMemoryError e) {
      failure = e;
    } finally {
      stop.request();
      console.eraseLive();
    }
  }

  private int finish(Job job) {
    Throwable fault = failure;
    if (fault != null && Main.isOutOfMemory(fault) && job.hasSolution()) {
      console.complain(Main.outOfMemory());
    } else if (fault != null) {
      return Main.explain(fault, console);
    }
    return job.finish(elapsed());
  }

  private long elapsed() {
    return System.nanoTime() - started;
  }

  private boolean timeIsUp() {
    long left = request.timeLimitNanos - elapsed();
    // Asking the JVM for its age is slow, so that waits until the answer matters.
    if (bootNanos < 0 && console.ownsProcess && left > 0 && left < SECOND / 2) {
      bootNanos = ManagementFactory.getRuntimeMXBean().getUptime() * 1_000_000 - elapsed();
    }
    return left <= Math.max(0, bootNanos);
  }

  private final class Worker extends Thread {
    private final Job job;

    Worker(Job job) {
      super("adder");
      this.job = job;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        job.run(request.read(stop));
      } catch (Stop.Stopped asked) {
        return;
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }
  }

  /** Holds the JVM open after SIGINT or SIGTERM, until the supervisor has answered and halts it. */
  private final class SignalHook extends Thread {
    @Override
    public void run() {
      signalled = true;
      try {
        Thread.sleep(SIGNAL_PATIENCE_MILLIS);
      } catch (InterruptedException e) {
        interrupt();
      }
    }
  }
}
