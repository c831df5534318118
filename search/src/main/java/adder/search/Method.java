package adder.search;

/** The methods that automatic search may choose from. Each can be switched off. */
public enum Method {
  /** Variable elimination at the root, and merging of functionally dependent variables. */
  ELIMINATION,
  /** Cost moves at the root that climb towards the linear relaxation's bound. */
  DUAL_ASCENT,
  /** Good solutions early. */
  LOCAL_SEARCH,
  /** Depth-first probes from the open subproblem of least bound. */
  BEST_FIRST,
  /** Search over a tree decomposition, with cached subproblems and mini-bucket bounds. */
  DECOMPOSITION,
  /** Clique-cover bounds, where every pair of values is either free or forbidden. */
  CLIQUES,
  /** Clause learning, with bounds from unsatisfiable cores. */
  CORES
}
