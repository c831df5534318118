package adder.network;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.SparseTable;
import adder.model.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * A network's functions of two or more variables, and the cost moves on the binary ones. A function
 * is <em>active</em> until all that is left of it has gone into unary costs.
 */
public final class Functions {
  private final Network network;
  private final Trail trail;
  private final Arc[] arcsById;
  private final Arc[][] arcs;
  private final Wide[] wides;
  private final Wide[][] widesOn;
  private final boolean[] opaque;
  private final int degrees;
  private final int largestDomain;
  private int arcValueCount;

  Functions(Network network, int largestDomain) {
    this.network = network;
    this.largestDomain = largestDomain;
    trail = network.trail;
    Layout layout = network.layout;
    int count = network.variableCount();
    degrees = trail.allocate(count);
    arcsById = new Arc[2 * layout.edges.size()];
    arcs = new Arc[count][];
    linkArcs(layout.edges);
    wides = new Wide[layout.wides.size()];
    widesOn = new Wide[count][];
    linkWides(layout.wides);
    opaque = new boolean[count];
    for (CostFunction function : layout.propagated) {
      for (int variable : function.scope()) {
        opaque[variable] = true;
      }
    }
  }

  private void linkArcs(List<Layout.Edge> edges) {
    int id = 0;
    for (Layout.Edge edge : edges) {
      int first = edge.table().variable(0);
      int second = edge.table().variable(1);
      Arc forward = newArc(id++, first, second, edge.toFirst());
      Arc backward = newArc(id++, second, first, edge.toSecond());
      forward.reverse = backward;
      backward.reverse = forward;
    }
    for (int variable = 0; variable < arcs.length; variable++) {
      arcs[variable] = new Arc[degree(variable)];
    }
    for (Arc arc : arcsById) {
      arcs[arc.variable][arc.position] = arc;
    }
  }

  private Arc newArc(int id, int variable, int neighbour, Matrix matrix) {
    int offsets = trail.allocate(matrix.columns);
    Arc arc = new Arc(id, variable, neighbour, matrix, arcValueCount, offsets);
    arcValueCount += matrix.columns;
    arc.position = degree(variable);
    trail.add(degrees + variable, 1);
    arcsById[id] = arc;
    return arc;
  }

  private void linkWides(List<Table> tables) {
    int[] counts = new int[widesOn.length];
    for (int id = 0; id < wides.length; id++) {
      Table table = tables.get(id);
      wides[id] =
          table instanceof DenseTable dense
              ? new DenseWide(network, id, dense)
              : new SparseWide(network, id, (SparseTable) table);
      for (int variable : wides[id].scope) {
        counts[variable]++;
      }
    }
    for (int variable = 0; variable < counts.length; variable++) {
      widesOn[variable] = new Wide[counts[variable]];
    }
    for (int id = wides.length - 1; id >= 0; id--) {
      for (int variable : wides[id].scope) {
        widesOn[variable][--counts[variable]] = wides[id];
      }
    }
  }

  /** The number of arcs, active or not: twice that of the binary functions. */
  public int arcCount() {
    return arcsById.length;
  }

  public Arc arcById(int id) {
    return arcsById[id];
  }

  /** The sum over all arcs of their variable's domain size. */
  public int arcValueCount() {
    return arcValueCount;
  }

  public int largestDomain() {
    return largestDomain;
  }

  /** The number of the variable's active arcs. */
  public int degree(int variable) {
    return (int) trail.cells[degrees + variable];
  }

  /** The variable's arcs, to be read only. The first {@link #degree} of them are active. */
  public Arc[] arcs(int variable) {
    return arcs[variable];
  }

  /** All tables that are not arcs, active or not, to be read only. */
  public Wide[] wides() {
    return wides;
  }

  public Wide[] widesOn(int variable) {
    return widesOn[variable];
  }

  /** The tables as the problem has them: those of the binary functions, then of the wide ones. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    for (Layout.Edge edge : network.layout.edges) {
      tables.add(edge.table());
    }
    tables.addAll(network.layout.wides);
    return tables;
  }

  /** The functions that implement {@link Propagated}. */
  public List<CostFunction> propagated() {
    return network.layout.propagated;
  }

  /** Whether a {@link Propagated} function has the variable, so that not all its costs show. */
  public boolean isOpaque(int variable) {
    return opaque[variable];
  }

  /**
   * The current cost of a live value {@code a} of the arc's variable with a live {@code b} of its
   * neighbour. It is {@link Costs#FORBIDDEN} only where the table says so; cost moves can take a
   * finite one up to three times {@link Costs#LIMIT}.
   */
  public long cost(Arc arc, int a, int b) {
    long entry = arc.reverse.matrix.get(a, b);
    return entry == Costs.FORBIDDEN ? entry : entry - offset(arc, a) - offset(arc.reverse, b);
  }

  /** The table's own entry for the pair, which cost moves leave alone. */
  public long entry(Arc arc, int a, int b) {
    return arc.reverse.matrix.get(a, b);
  }

  /** What has been projected from the function onto {@code a}, less what was extended. */
  public long offset(Arc arc, int a) {
    return trail.cells[arc.offsets + a];
  }

  /**
   * Moves {@code amount} from the function to the unary cost of {@code a}; if negative, the other
   * way, which needs {@link #mayExtend}.
   *
   * @return false if the value was removed instead
   */
  public boolean project(Arc arc, int a, long amount) {
    if (!network.addUnary(arc.variable, a, amount)) {
      return false;
    }
    trail.add(arc.offsets + a, amount);
    return true;
  }

  /**
   * Whether the variable's unary costs may be extended into the function. Costs that go round a
   * cycle make offsets drift, and this keeps them far from overflow.
   */
  public boolean mayExtend(Arc arc) {
    for (int k = network.size(arc.variable) - 1; k >= 0; k--) {
      int a = network.value(arc.variable, k);
      if (network.unary(arc.variable, a) - offset(arc, a) >= Costs.LIMIT) {
        return false;
      }
    }
    return true;
  }

  /** Projects what is left of a function whose arc's variable is assigned, and retires it. */
  public void condition(Arc arc) {
    int a = network.value(arc.variable, 0);
    int neighbour = arc.neighbour;
    for (int k = network.size(neighbour) - 1; k >= 0; k--) {
      int b = network.value(neighbour, k);
      network.addUnary(neighbour, b, cost(arc, a, b));
    }
    network.addWork(15 + 4L * network.size(neighbour));
    deactivate(arc);
    deactivate(arc.reverse);
  }

  private void deactivate(Arc arc) {
    Arc[] list = arcs[arc.variable];
    int last = degree(arc.variable) - 1;
    list[arc.position] = list[last];
    list[last].position = arc.position;
    list[last] = arc;
    arc.position = last;
    trail.set(degrees + arc.variable, last);
  }
}
