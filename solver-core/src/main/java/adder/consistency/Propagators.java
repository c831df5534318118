package adder.consistency;

import adder.model.CostFunction;
import adder.network.IndexQueue;
import adder.network.Network;
import adder.network.Propagated;
import adder.network.Propagator;
import java.util.List;

/** The propagators of a network's functions in intension, and which of them are due. */
final class Propagators {
  final IndexQueue due;
  private final Network network;
  private final Propagator[] propagators;
  private final int[][] scopes;
  private final int[][] watching;

  Propagators(Network network, List<CostFunction> functions) {
    this.network = network;
    due = new IndexQueue(functions.size());
    propagators = new Propagator[functions.size()];
    scopes = new int[functions.size()][];
    int[] counts = new int[network.variableCount()];
    for (int id = 0; id < propagators.length; id++) {
      scopes[id] = functions.get(id).scope();
      propagators[id] = ((Propagated) functions.get(id)).newPropagator(network, scopes[id].clone());
      for (int variable : scopes[id]) {
        counts[variable]++;
      }
    }
    watching = new int[counts.length][];
    for (int variable = 0; variable < counts.length; variable++) {
      watching[variable] = new int[counts[variable]];
    }
    for (int id = 0; id < propagators.length; id++) {
      for (int variable : scopes[id]) {
        watching[variable][--counts[variable]] = id;
      }
    }
  }

  int[] on(int variable) {
    return watching[variable];
  }

  void wake(int variable) {
    for (int id : watching[variable]) {
      due.add(id);
    }
  }

  void run(int id) {
    propagators[id].propagate();
    network.addWork(20L * scopes[id].length);
  }
}
