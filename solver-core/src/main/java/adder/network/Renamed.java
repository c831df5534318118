package adder.network;

import adder.model.CostFunction;

/** A {@link Propagated} function on renumbered variables. */
public final class Renamed extends CostFunction implements Propagated {
  private final CostFunction function;

  public Renamed(CostFunction function, int[] scope) {
    super(scope);
    this.function = function instanceof Renamed renamed ? renamed.function : function;
  }

  @Override
  public long cost(int[] tuple) {
    return function.cost(tuple);
  }

  @Override
  public Propagator newPropagator(Network network, int[] scope) {
    return ((Propagated) function).newPropagator(network, scope);
  }
}
