package adder.io.keyword;

import adder.keyword.SpanningTree;
import adder.model.CostFunction;

/** Reads a function in intension. */
public final class Keywords {
  private Keywords() {}

  /**
   * What a keyword stands for: {@code function} plus the constant {@code offset}.
   *
   * @param offset zero, or negative where the file's costs were shifted to make them non-negative
   */
  public record Definition(CostFunction function, long offset) {}

  /**
   * Reads the parameters of {@code keyword}, and no token beyond them. An unknown keyword, a nested
   * problem or a bad parameter is refused through {@link Parameters#error}.
   *
   * @param scope distinct variables, in the file's order
   * @param sizes the domain size at each position of the scope
   */
  public static Definition read(String keyword, int[] scope, int[] sizes, Parameters source) {
    Fields in = new Fields(scope, sizes, source);
    try {
      CostFunction function = function(keyword, in);
      return new Definition(function, in.offset());
    } catch (IllegalArgumentException refusal) {
      throw source.error("keyword '" + keyword + "': " + refusal.getMessage());
    }
  }

  private static CostFunction function(String keyword, Fields in) {
    return switch (keyword) {
      case ">=", ">", "<=", "<", "=" -> ArithmeticKeywords.difference(keyword, in);
      case "disj" -> ArithmeticKeywords.disj(in);
      case "sdisj" -> ArithmeticKeywords.sdisj(in);
      case "max", "smaxdp" -> ArithmeticKeywords.max(in);
      case "knapsack" -> LinearKeywords.knapsack(in);
      case "knapsackp" -> LinearKeywords.knapsackp(in);
      case "knapsackv" -> LinearKeywords.knapsackv(in);
      case "knapsackc" -> LinearKeywords.knapsackc(in);
      case "clique" -> LinearKeywords.clique(in);
      case "wsum" -> LinearKeywords.wsum(in);
      case "wvarsum" -> LinearKeywords.wvarsum(in);
      case "samong", "samongdp" -> LinearKeywords.samong(in);
      case "wamong" -> LinearKeywords.wamong(in);
      case "wvaramong" -> LinearKeywords.wvaramong(in);
      case "wdiverse", "whdiverse", "wtdiverse" -> LinearKeywords.wdiverse(in);
      case "alldiff" -> CountingKeywords.alldiff(in);
      case "salldiff" -> CountingKeywords.salldiff(in, "var", "dec", "decbi");
      case "salldiffdp" -> CountingKeywords.salldiff(in, "var");
      case "walldiff" -> CountingKeywords.walldiff(in);
      case "gcc" -> CountingKeywords.gcc(in);
      case "sgcc" -> CountingKeywords.sgcc(in);
      case "sgccdp" -> CountingKeywords.sgccdp(in);
      case "wgcc" -> CountingKeywords.wgcc(in);
      case "ssame" -> CountingKeywords.ssame(in);
      case "wsame" -> CountingKeywords.wsame(in);
      case "wsamegcc" -> CountingKeywords.wsamegcc(in);
      case "woverlap" -> CountingKeywords.woverlap(in);
      case "sregular" -> LanguageKeywords.sregular(in, "var", "edit");
      case "sregulardp" -> LanguageKeywords.sregular(in, "var");
      case "wregular" -> LanguageKeywords.wregular(in);
      case "sgrammar", "sgrammardp" -> LanguageKeywords.sgrammar(in);
      case "MST", "smstdp" -> new SpanningTree(in.scope());
      case "wcsp", "cfnconstraint" ->
          throw in.source().error("keyword '" + keyword + "': nested problems are not supported");
      default -> throw in.source().error("unknown keyword '" + keyword + "'");
    };
  }
}
