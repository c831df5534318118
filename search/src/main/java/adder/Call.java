package adder;

import adder.model.Stop;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One blocking call of a solver. The search gets a thread of its own, which leaves the caller's
 * free to notice the time limit and an interruption.
 */
final class Call {
  final Stop stop;

  private final long limitNanos;
  private volatile @Nullable Throwable callbackFailure;

  Call(Duration timeLimit, Stop cancelled) {
    limitNanos = TimeUnit.NANOSECONDS.convert(timeLimit);
    stop = new Stop(cancelled);
  }

  /** Runs the user's code, keeping its failure away from the engine. */
  void deliver(Runnable callback) {
    try {
      if (callbackFailure == null) {
        callback.run();
      }
    } catch (RuntimeException | Error failure) {
      callbackFailure = failure;
      stop.request();
    }
  }

  /** Returns the time taken, once {@code search} has ended: no work outlives the call. */
  Duration run(Runnable search) {
    long started = System.nanoTime();
    if (limitNanos == 0 || Thread.currentThread().isInterrupted()) {
      stop.request();
    }
    FutureTask<Boolean> task = new FutureTask<>(search, true);
    Thread worker = new Thread(task, "adder");
    worker.setDaemon(true);
    worker.start();
    Throwable failure = await(task);
    failure = callbackFailure != null ? callbackFailure : failure;
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException plain ? plain : new IllegalStateException(failure);
    }
    return Duration.ofNanos(System.nanoTime() - started);
  }

  private @Nullable Throwable await(FutureTask<Boolean> task) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          task.get(stop.requested() ? Long.MAX_VALUE : limitNanos, TimeUnit.NANOSECONDS);
          return null;
        } catch (ExecutionException failed) {
          return failed.getCause();
        } catch (InterruptedException | TimeoutException early) {
          interrupted |= early instanceof InterruptedException;
          stop.request();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
