package adder.search;

import adder.model.Stop;
import adder.search.prover.Prover;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets provers take turns on the run's threads. Each turn goes to the prover that has had least of
 * its share, and the shares follow progress. Turns are counted work, so one thread repeats itself.
 */
final class Portfolio {
  private static final long SHORTEST_TURN = 1_000_000;
  private static final long LONGEST_TURN = 30_000_000;

  /** How a prover's share is set. */
  enum Role {
    /** An exact method, favoured while its own bound is the highest. */
    CONTENDER,
    /** An exact method that has no bound to show until it ends, and fits the problem closely. */
    SPECIALIST,
    /** A source of solutions, favoured while it finds them. */
    IMPROVER,
    /** One more worker on the tree, for a thread that has nothing better to do. */
    SPARE
  }

  private static final class Entry {
    final String name;
    final Prover prover;
    final View view;
    final Role role;
    double clock;
    long spent;
    long spentAtImprovement;
    int improvementsSeen;
    boolean busy;
    long nanos;

    Entry(String name, Prover prover, View view, Role role) {
      this.name = name;
      this.prover = prover;
      this.view = view;
      this.role = role;
    }
  }

  private final Scoreboard board;
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Throwable fault;

  Portfolio(Scoreboard board) {
    this.board = board;
  }

  void add(String name, Prover prover, View view, Role role) {
    entries.add(new Entry(name, prover, view, role));
  }

  /** Returns when the run's stop is requested. The calling thread is one of {@code threads}. */
  void run(int threads) {
    List<Thread> helpers = new ArrayList<>();
    for (int k = 1; k < threads; k++) {
      Thread helper = new Thread(this::work, "adder-search-" + k);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    work();
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException interruption) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    for (Entry entry : entries) {
      Log.debug(
          entry.name
              + ": work "
              + entry.spent / 1000000
              + "M ms "
              + entry.nanos / 1000000
              + " nodes "
              + entry.view.nodes
              + " bound "
              + entry.view.proved
              + " improvements "
              + entry.view.improvements);
    }
    if (fault instanceof Error error) {
      throw error;
    } else if (fault instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work() {
    try {
      while (!board.stop.requested()) {
        Entry entry = claim();
        long turn = Math.max(SHORTEST_TURN, Math.min(LONGEST_TURN, entry.spent / 4));
        long start = System.nanoTime();
        boolean more;
        try {
          more = entry.prover.advance(turn);
        } finally {
          entry.nanos += System.nanoTime() - start;
        }
        finish(entry, turn, more);
      }
    } catch (Stop.Stopped stopped) {
      board.stop.request();
    } catch (RuntimeException | Error failure) {
      synchronized (this) {
        fault = fault == null ? failure : fault;
      }
      board.stop.request();
    }
  }

  /** There is a tree worker for each thread, and those never give up, so one is always free. */
  private synchronized Entry claim() {
    Entry next = null;
    for (Entry entry : entries) {
      if (!entry.busy && (next == null || entry.clock < next.clock)) {
        next = entry;
      }
    }
    if (next == null) {
      throw new IllegalStateException("no prover is left");
    }
    next.busy = true;
    return next;
  }

  private synchronized void finish(Entry entry, long turn, boolean more) {
    entry.spent += turn;
    if (entry.view.improvements > entry.improvementsSeen) {
      entry.improvementsSeen = entry.view.improvements;
      entry.spentAtImprovement = entry.spent;
    }
    entry.clock += turn / share(entry);
    entry.busy = false;
    if (!more) {
      Log.debug(entry.name + " has given up");
      entries.remove(entry);
    }
  }

  private double share(Entry entry) {
    return switch (entry.role) {
      case SPECIALIST -> 1;
      case IMPROVER -> entry.spent < 3 * entry.spentAtImprovement + 20_000_000 ? 0.3 : 0.04;
      case CONTENDER, SPARE -> entry.view.proved >= board.lower() ? 1 : 0.15;
    };
  }
}
