package adder.io;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Tells a format from the start of a text. LG cannot be told from uai. */
final class FormatGuess {
  private FormatGuess() {}

  /** The text starts at its first token. */
  static Format of(String opening) {
    if (opening.startsWith("{") || opening.startsWith("[")) {
      return Format.CFN;
    }
    StringTokenizer lines = new StringTokenizer(opening, "\r\n");
    List<String> first = words(lines.nextToken());
    String word = first.get(0);
    boolean named = first.size() == 5 && allNumbers(first.subList(1, 5)) && !endsClause(first);
    if (!named && (word.equalsIgnoreCase("MARKOV") || word.equalsIgnoreCase("BAYES"))) {
      return Format.UAI;
    }
    if (first.size() == 2 && allNumbers(first) && !endsClause(first)) {
      return Format.QPBO;
    }
    if (named && !word.equals("c")) {
      return Format.WCSP;
    }
    if (!named && word.equals("c")) {
      return Format.WCNF;
    }
    List<String> line = first;
    while (line.isEmpty() || line.get(0).startsWith("c")) {
      if (!lines.hasMoreTokens()) {
        return Format.WCNF;
      }
      line = words(lines.nextToken());
    }
    return startsClauses(line) ? Format.WCNF : Format.WCSP;
  }

  private static boolean startsClauses(List<String> line) {
    String word = line.get(0);
    if (word.equals("p")) {
      return line.size() > 1 && !allNumbers(line.subList(1, 2));
    }
    return endsClause(line) && allNumbers(line.subList(word.equals("h") ? 1 : 0, line.size()));
  }

  private static boolean endsClause(List<String> line) {
    return line.size() > 1 && line.get(line.size() - 1).equals("0");
  }

  private static boolean allNumbers(List<String> words) {
    for (String word : words) {
      if ("0123456789+-.".indexOf(word.charAt(0)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    StringTokenizer tokenizer = new StringTokenizer(line);
    while (tokenizer.hasMoreTokens()) {
      words.add(tokenizer.nextToken());
    }
    return words;
  }
}
