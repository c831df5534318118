package adder.search;

import adder.kernel.Kernel;
import adder.model.Problem;
import adder.network.Layout;
import adder.presolve.OriginalTrace;
import adder.presolve.Presolved;
import adder.search.Portfolio.Role;
import adder.search.clique.CliqueSearch;
import adder.search.cores.CoreSearch;
import adder.search.decomposition.DecompositionSearch;
import adder.search.local.LocalSearch;
import adder.search.tree.Frontier;
import adder.search.tree.Probe;
import adder.search.tree.TreeSearch;
import adder.search.tree.TreeSetup;

/** Chooses the provers for a presolved problem, by its structure. */
final class Lineup {
  private static final long FIRST_TABLE_BUDGET = 10_000_000;

  private final Settings settings;
  private final Scoreboard board;
  private final Tally tally;
  private final Kernel kernel;
  private final Portfolio portfolio;

  Lineup(Settings settings, Scoreboard board, Tally tally, Kernel kernel) {
    this.settings = settings;
    this.board = board;
    this.tally = tally;
    this.kernel = kernel;
    portfolio = new Portfolio(board);
  }

  /** {@code plain} is the stage that still has the problem's clauses and conflicts as they came. */
  Portfolio choose(Presolved stage, Presolved plain, Frontier frontier) {
    addTreeWorkers(stage, frontier);
    long seed = settings.seed;
    Problem problem = stage.problem();
    if (uses(Method.LOCAL_SEARCH)) {
      View view = tally.newView(board, stage);
      portfolio.add("local search", new LocalSearch(problem, view, seed), view, Role.IMPROVER);
    }
    if (uses(Method.DECOMPOSITION) && DecompositionSearch.suits(problem)) {
      View view = tally.newView(board, stage);
      DecompositionSearch search =
          new DecompositionSearch(problem, view, seed, settings.memory, FIRST_TABLE_BUDGET);
      portfolio.add("decomposition", search, view, Role.CONTENDER);
    }
    if (uses(Method.CLIQUES) && CliqueSearch.suits(plain.problem())) {
      View view = tally.newView(board, plain);
      portfolio.add(
          "cliques", new CliqueSearch(plain.problem(), view, seed), view, Role.SPECIALIST);
    }
    if (uses(Method.CORES) && CoreSearch.suits(plain.problem())) {
      View view = tally.newView(board, plain);
      portfolio.add("cores", new CoreSearch(plain.problem(), view, seed), view, Role.CONTENDER);
    }
    return portfolio;
  }

  private void addTreeWorkers(Presolved stage, Frontier frontier) {
    TreeSetup setup =
        new TreeSetup(
            new Layout(stage.problem()),
            kernel,
            settings.consistency,
            settings.rules,
            settings.reduceAt,
            OriginalTrace.of(stage, settings.trace),
            settings.fixedOrder);
    for (int worker = 0; worker < settings.threads; worker++) {
      View view = tally.newView(board, stage);
      Probe probe = new Probe(setup, view, settings.seed + worker);
      tally.add(probe, true);
      if (worker == 0) {
        recordRoot(stage, probe);
      }
      TreeSearch search = new TreeSearch(probe, frontier, worker, view, uses(Method.BEST_FIRST));
      portfolio.add("tree", search, view, worker == 0 ? Role.CONTENDER : Role.SPARE);
    }
  }

  /** Preprocessing ends with the first propagation that includes the functions in intension. */
  private void recordRoot(Presolved stage, Probe probe) {
    board.prove(probe.propagateRoot() ? probe.network().lowerBound() : board.upper());
    int[] sizes = new int[stage.problem().variableCount()];
    for (int variable = 0; variable < sizes.length; variable++) {
      sizes[variable] = probe.network().size(variable);
    }
    tally.root(stage, sizes, board.lower());
  }

  private boolean uses(Method method) {
    return settings.automatic && settings.methods.contains(method);
  }
}
