package adder.search.keywords;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import adder.testing.RandomKeywords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Keywords far too wide for a table are solved in a small heap. */
class WideKeywordsTest {
  private static final int PEOPLE = 30;
  private static final int ITEMS = 200;
  private static final int CAPACITY = 20_000;
  private static final int[] WEIGHTS = new SplittableRandom(1).ints(ITEMS, 1, 500).toArray();
  private static final int[] PROFITS = new SplittableRandom(2).ints(ITEMS, 1, 500).toArray();

  @Test
  void anAllDifferentAndAKnapsackFitIn256Megabytes() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-Xmx256m", "-cp", classPath, Child.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    // By the rearrangement inequality, the products are least when the orders are opposite.
    long assignment = IntStream.range(0, PEOPLE).map(i -> i * (PEOPLE - 1 - i)).sum();
    assertThat(output).contains("optima " + assignment + " " + leastProfitLeftOut() + ".");
  }

  private static long leastProfitLeftOut() {
    long[] best = new long[CAPACITY + 1];
    for (int item = 0; item < ITEMS; item++) {
      for (int room = CAPACITY; room >= WEIGHTS[item]; room--) {
        best[room] = Math.max(best[room], best[room - WEIGHTS[item]] + PROFITS[item]);
      }
    }
    return Arrays.stream(PROFITS).sum() - best[CAPACITY];
  }

  /** Runs in the small heap. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      IntFunction<String> products = i -> PEOPLE + " " + each(PEOPLE, j -> j + " " + i * j);
      long assignment = optimum(PEOPLE, PEOPLE, products, "alldiff 0 0");
      String knapsack = "knapsack " + -CAPACITY + " " + each(ITEMS, item -> "" + -WEIGHTS[item]);
      long leftOut = optimum(ITEMS, 2, item -> "1 0 " + PROFITS[item], knapsack);
      System.out.println("optima " + assignment + " " + leftOut + ".");
    }

    private static long optimum(int n, int size, IntFunction<String> unaryTuples, String keyword) {
      String text =
          String.join(
              "\n",
              "wide " + n + " " + size + " " + (n + 1) + " 1000000",
              each(n, variable -> "" + size),
              each(n, variable -> "1 " + variable + " 0 " + unaryTuples.apply(variable)),
              n + " " + each(n, variable -> "" + variable) + " -1 " + keyword);
      return KeywordSearchTest.optimum(RandomKeywords.read("wide.wcsp", text).problem());
    }

    private static String each(int count, IntFunction<String> item) {
      return IntStream.range(0, count).mapToObj(item).collect(joining(" "));
    }
  }
}
