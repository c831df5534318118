package adder.presolve;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.Stop;
import adder.model.Table;
import adder.model.Tuples;
import adder.network.IndexQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes out the variables that can go without making search harder: those that follow from one
 * other variable, and those whose tables can be replaced by one that is binary or no larger. Wider
 * eliminations are left to the search over a tree decomposition, which does them with a bound.
 */
public final class Elimination {
  private static final long MOST_STEPS_PER_VARIABLE = 1 << 20;
  private static final int MOST_NEIGHBOURS = 16;

  private final Problem problem;
  private final Hypergraph graph;
  private final IndexQueue candidates;
  private final boolean[] gone;
  private final List<Bucket> buckets = new ArrayList<>();
  private long entriesLeft;

  private Elimination(Problem problem, long memory) {
    this.problem = problem;
    graph = new Hypergraph(problem);
    candidates = new IndexQueue(problem.variableCount());
    gone = new boolean[problem.variableCount()];
    entriesLeft = memory / Long.BYTES;
  }

  /** Returns {@code stage} itself if no variable can go. New tables take {@code memory} at most. */
  public static Presolved apply(Presolved stage, long memory, Stop stop) {
    Elimination elimination = new Elimination(stage.problem(), memory);
    elimination.run(stop);
    if (elimination.buckets.isEmpty()) {
      return stage;
    }
    int[] kept = elimination.kept();
    return stage.then(
        elimination.graph.toProblem(kept), kept, new Completion(kept, elimination.buckets));
  }

  private void run(Stop stop) {
    for (int variable = gone.length - 1; variable >= 0; variable--) {
      candidates.add(variable);
    }
    while (!candidates.isEmpty() && entriesLeft > 0) {
      stop.check();
      int variable = candidates.poll();
      if (!gone[variable] && hasOnlySmallTables(variable)) {
        gone[variable] = eliminate(variable) || follow(variable);
      }
    }
  }

  private boolean hasOnlySmallTables(int variable) {
    for (CostFunction function : graph.on(variable)) {
      if (!(function instanceof Table table) || table.tupleCount() > MOST_STEPS_PER_VARIABLE) {
        return false;
      }
    }
    return true;
  }

  private boolean eliminate(int variable) {
    int[] neighbours = fewNeighbours(variable);
    if (neighbours == null) {
      return false;
    }
    long entries = Tuples.count(problem.sizesOf(neighbours));
    long replaced = 0;
    for (CostFunction function : graph.on(variable)) {
      replaced += function instanceof DenseTable dense ? dense.tupleCount() : function.arity();
    }
    boolean affordable =
        Costs.times(entries, problem.domainSize(variable)) <= MOST_STEPS_PER_VARIABLE;
    if (!affordable || (neighbours.length > 2 && entries > replaced)) {
      return false;
    }
    Bucket bucket = new Bucket(variable, problem.domainSize(variable), takeTables(variable));
    buckets.add(bucket);
    add(bucket.eliminate(neighbours, problem));
    return true;
  }

  private boolean follow(int variable) {
    for (CostFunction function : graph.on(variable)) {
      if (function instanceof DenseTable table && table.arity() == 2) {
        Dependence dependence = Dependence.in(table, variable, problem.bound());
        if (dependence != null && isWorthFollowing(dependence)) {
          buckets.add(new Bucket(variable, problem.domainSize(variable), List.of(table)));
          for (DenseTable old : takeTables(variable)) {
            add(dependence.rewrite(old, problem));
          }
          return true;
        }
      }
    }
    return false;
  }

  /** A leader with a much larger domain would blow up the follower's tables. */
  private boolean isWorthFollowing(Dependence dependence) {
    for (CostFunction function : graph.on(dependence.follower())) {
      if (!(function instanceof DenseTable)) {
        return false;
      }
    }
    return problem.domainSize(dependence.leader()) <= 2 * problem.domainSize(dependence.follower());
  }

  private int @Nullable [] fewNeighbours(int variable) {
    int[] found = new int[MOST_NEIGHBOURS];
    int count = 0;
    for (CostFunction function : graph.on(variable)) {
      for (int position = 0; position < function.arity(); position++) {
        int other = function.variable(position);
        int place = Arrays.binarySearch(found, 0, count, other);
        if (other != variable && place < 0) {
          if (count == MOST_NEIGHBOURS) {
            return null;
          }
          System.arraycopy(found, ~place, found, ~place + 1, count++ - ~place);
          found[~place] = other;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  private List<DenseTable> takeTables(int variable) {
    List<DenseTable> tables = new ArrayList<>();
    for (CostFunction function : new ArrayList<>(graph.on(variable))) {
      graph.remove(function);
      tables.add(((Table) function).dense());
    }
    return tables;
  }

  private void add(DenseTable table) {
    graph.add(table);
    entriesLeft -= table.tupleCount();
    for (int position = 0; position < table.arity(); position++) {
      candidates.add(table.variable(position));
    }
  }

  private int[] kept() {
    int[] kept = new int[gone.length - buckets.size()];
    int count = 0;
    for (int variable = 0; variable < gone.length; variable++) {
      if (!gone[variable]) {
        kept[count++] = variable;
      }
    }
    return kept;
  }

  private record Completion(int[] kept, List<Bucket> buckets) implements Presolved.Lifting {
    @Override
    public int[] lift(int[] assignment) {
      int[] lifted = new int[kept.length + buckets.size()];
      for (int k = 0; k < kept.length; k++) {
        lifted[kept[k]] = assignment[k];
      }
      for (int k = buckets.size() - 1; k >= 0; k--) {
        buckets.get(k).assign(lifted);
      }
      return lifted;
    }
  }
}
