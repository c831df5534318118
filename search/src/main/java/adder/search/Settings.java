package adder.search;

import adder.consistency.Level;
import adder.model.Costs;
import adder.reduce.ReduceAt;
import adder.reduce.Rule;
import adder.reduce.Trace;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the caller fills in before it makes an {@link Engine}, and then leaves alone. */
public final class Settings {
  public Level consistency = Level.EDAC;
  public Set<Rule> rules = EnumSet.allOf(Rule.class);
  public ReduceAt reduceAt = ReduceAt.ADAPTIVE;

  /** False for plain depth-first branch and bound over one tree. */
  public boolean automatic = true;

  /** False for nothing at the root but the consistency and the rules. */
  public boolean presolve = true;

  public Set<Method> methods = EnumSet.allOf(Method.class);

  /** Branch on variables and values in index order, for counts free of heuristic noise. */
  public boolean fixedOrder;

  public int threads = 1;
  public long seed;
  public long nodeLimit = Long.MAX_VALUE;

  /** Only solutions that cost strictly less are sought. */
  public long upperBound = Costs.LIMIT;

  /** The bytes that tables, caches and the frontier may take. */
  public long memory = Runtime.getRuntime().maxMemory() / 2;

  /** An assignment to start from; ignored if it is no solution. */
  public int @Nullable [] start;

  /** An earlier run on the same problem to go on from. */
  public @Nullable Snapshot resume;

  /** Hears of each reduction step, in the problem's own variables and values. */
  public @Nullable Trace trace;
}
