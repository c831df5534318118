package adder.compare;

import adder.reduce.Rule;
import adder.report.Csv;
import adder.report.Figures;
import adder.report.Page;
import adder.report.Plot;
import adder.report.Sheet;
import adder.search.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What a comparison found, as tables and plots. */
public final class Findings {
  private static final String CSV_VERSION = "1";

  /** Added to node counts, so that trees of a few nodes do not rule the ratios. */
  private static final int NODE_SHIFT = 10;

  /** Runs shorter than these are too short to time. */
  private static final double LONG_SECONDS = 1;

  private static final double TIMED_SECONDS = 0.1;

  /** The same instance and seed under two variants. */
  private record Pair(Trial on, Trial off) {
    boolean proved() {
      return on.proved() && off.proved();
    }
  }

  private final List<Trial> trials;
  private final List<Variant> variants;
  private final double timeLimit;
  private final String method;

  /**
   * @param method the options in force, for the reader
   */
  public Findings(List<Trial> trials, double timeLimit, String method) {
    this.trials = trials;
    this.timeLimit = timeLimit;
    this.method = method;
    variants = trials.stream().map(Trial::variant).distinct().toList();
  }

  /** One line for each proof that another run's solution refutes. */
  public List<String> disagreements() {
    List<String> lines = new ArrayList<>();
    for (List<Trial> runs : byInstance(trials).values()) {
      Trial best = runs.stream().min(Comparator.comparingLong(Trial::cost)).orElseThrow();
      for (Trial trial : runs) {
        if (trial.proved() && trial.cost() > best.cost()) {
          lines.add(trial.instance() + ": " + claim(trial) + ", but " + claim(best));
        }
      }
    }
    return lines;
  }

  private static String claim(Trial trial) {
    return "%s with seed %d ends %s %s"
        .formatted(trial.variant().label(), trial.seed(), trial.status(), trial.price())
        .strip();
  }

  public String text() {
    return instances().text() + ratios().text() + introduction() + "\n";
  }

  public String html() {
    Page page = new Page("Reductions on and off", introduction());
    page.add(ratios());
    page.add(
        List.of(
            scatter("nodes + " + NODE_SHIFT, Findings::shiftedNodes),
            scatter("seconds", Trial::seconds)));
    page.add(instances());
    return page.html();
  }

  public String csv() {
    String columns =
        "version,instance,reductions,reduce_at,seed,status,cost,nodes,backtracks,seconds,"
            + "root_seconds,root_values";
    List<String> header = new ArrayList<>(List.of(columns.split(",")));
    for (Rule rule : Rule.values()) {
      header.addAll(List.of(Variant.word(rule) + "_root", Variant.word(rule) + "_search"));
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (Trial trial : trials) {
      Statistics counts = trial.statistics();
      List<Object> row = new ArrayList<>(List.of(CSV_VERSION, trial.instance()));
      row.addAll(List.of(trial.variant().rulesWord(), trial.variant().whereWord(), trial.seed()));
      row.addAll(List.of(trial.status(), trial.price(), counts.nodes(), counts.backtracks()));
      row.add(Figures.fixed(trial.seconds(), 4));
      row.addAll(List.of(Figures.fixed(counts.rootNanos() / 1e9, 4), counts.rootValues()));
      for (Rule rule : Rule.values()) {
        row.add(counts.removedAtRoot()[rule.ordinal()]);
        row.add(counts.removedInSearch()[rule.ordinal()]);
      }
      rows.add(row.stream().map(String::valueOf).toList());
    }
    return Csv.format(rows);
  }

  private String introduction() {
    List<String> faults = disagreements();
    String verdict =
        faults.isEmpty()
            ? "The proved optima agree."
            : "THE OPTIMA DISAGREE. " + String.join("; ", faults) + ".";
    return verdict + " Options: " + method;
  }

  private Sheet ratios() {
    String note =
        "Geometric means of ratios to the run with no reductions and the same seed; in brackets,"
            + " over how many pairs. Nodes (plus 10) and time: where both runs ended in a proof."
            + " Nodes/subst.: to substitution alone in the same place. Long: where the proof with"
            + " no reductions takes 1 s or more, an unproved run counting as twice the limit."
            + " Idle: search time per node, where the rules removed nothing in 0.1 s or more.";
    String header = "reductions,at,proved,nodes,nodes/subst.,time,time if long,time if idle";
    Sheet sheet = new Sheet("Ratios", note, 2, List.of(header.split(",")));
    for (Variant variant : variants) {
      List<Pair> pairs = pairs(variant, Variant.NONE);
      Variant substitution = new Variant(Set.of(Rule.SUBSTITUTION), variant.where());
      sheet.add(
          variant.rulesWord(),
          variant.whereWord(),
          proved(runsOf(variant)),
          ratio(pairs, Pair::proved, Findings::shiftedNodes),
          variant.equals(Variant.NONE)
              ? "-"
              : ratio(pairs(variant, substitution), Pair::proved, Findings::shiftedNodes),
          ratio(pairs, Pair::proved, Trial::seconds),
          ratio(
              pairs,
              pair -> pair.off().proved() && pair.off().seconds() >= LONG_SECONDS,
              trial -> trial.proved() ? trial.seconds() : 2 * timeLimit),
          ratio(
              pairs,
              pair -> pair.on().removedNothing() && timed(pair.on()) && timed(pair.off()),
              Trial::searchSecondsPerNode));
    }
    return sheet;
  }

  private static boolean timed(Trial trial) {
    return trial.nodes() > 0 && trial.searchSecondsPerNode() * trial.nodes() >= TIMED_SECONDS;
  }

  private static String ratio(
      List<Pair> pairs, Predicate<Pair> wanted, ToDoubleFunction<Trial> figure) {
    List<Pair> kept = pairs.stream().filter(wanted).toList();
    double mean =
        Figures.geometricMean(
            kept.stream()
                .mapToDouble(
                    pair -> figure.applyAsDouble(pair.on()) / figure.applyAsDouble(pair.off())));
    return kept.isEmpty() ? "-" : Figures.fixed(mean, 3) + " (" + kept.size() + ")";
  }

  private Sheet instances() {
    String note =
        "Nodes and seconds are geometric means over the seeds. Under each rule's name stands the"
            + " mean number of values that it removed, at the root and in search.";
    String columns = "instance,reductions,at,proved,cost,nodes,ratio,seconds";
    List<String> header = new ArrayList<>(List.of(columns.split(",")));
    List.of(Rule.values()).forEach(rule -> header.add(Variant.word(rule)));
    Sheet sheet = new Sheet("By instance", note, 3, header);
    for (String instance : byInstance(trials).keySet()) {
      List<Trial> plain = runsOf(instance, Variant.NONE);
      for (Variant variant : variants) {
        List<Trial> runs = runsOf(instance, variant);
        double nodes = mean(runs, Findings::shiftedNodes);
        List<String> row = new ArrayList<>(List.of(variant.equals(Variant.NONE) ? instance : ""));
        row.addAll(List.of(variant.rulesWord(), variant.whereWord(), proved(runs)));
        row.add(runs.stream().min(Comparator.comparingLong(Trial::cost)).orElseThrow().price());
        row.add(Long.toString(Math.round(nodes - NODE_SHIFT)));
        row.add(
            allProved(runs) && allProved(plain)
                ? Figures.fixed(nodes / mean(plain, Findings::shiftedNodes), 3)
                : "-");
        row.add(Figures.fixed(mean(runs, Trial::seconds), 3));
        for (Rule rule : Rule.values()) {
          long removed = runs.stream().mapToLong(trial -> trial.removed(rule)).sum();
          row.add(Figures.fixed((double) removed / runs.size(), 0));
        }
        sheet.add(row);
      }
    }
    return sheet;
  }

  private Plot scatter(String unit, ToDoubleFunction<Trial> figure) {
    DoubleSummaryStatistics range = trials.stream().mapToDouble(figure).summaryStatistics();
    Plot plot =
        Plot.scatter(
            "Below the diagonal, the reductions save " + unit.split(" ")[0],
            "reductions off, " + unit,
            "reductions on, " + unit,
            Math.max(1e-6, range.getMin()),
            range.getMax());
    for (Variant variant : variants.subList(1, variants.size())) {
      List<Plot.Point> points = new ArrayList<>();
      for (String instance : byInstance(trials).keySet()) {
        List<Trial> on = runsOf(instance, variant);
        List<Trial> off = runsOf(instance, Variant.NONE);
        if (allProved(on) && allProved(off)) {
          points.add(new Plot.Point(mean(off, figure), mean(on, figure), instance));
        }
      }
      plot.add(variant.label(), points);
    }
    return plot;
  }

  private List<Pair> pairs(Variant on, Variant off) {
    List<Pair> pairs = new ArrayList<>();
    List<Trial> others = runsOf(off);
    for (Trial trial : runsOf(on)) {
      others.stream()
          .filter(
              other -> other.seed() == trial.seed() && other.instance().equals(trial.instance()))
          .forEach(other -> pairs.add(new Pair(trial, other)));
    }
    return pairs;
  }

  private List<Trial> runsOf(Variant variant) {
    return trials.stream().filter(trial -> trial.variant().equals(variant)).toList();
  }

  private List<Trial> runsOf(String instance, Variant variant) {
    return runsOf(variant).stream().filter(trial -> trial.instance().equals(instance)).toList();
  }

  private static Map<String, List<Trial>> byInstance(List<Trial> some) {
    return some.stream()
        .collect(Collectors.groupingBy(Trial::instance, LinkedHashMap::new, Collectors.toList()));
  }

  private static boolean allProved(List<Trial> runs) {
    return runs.stream().allMatch(Trial::proved);
  }

  private static String proved(List<Trial> runs) {
    return runs.stream().filter(Trial::proved).count() + " of " + runs.size();
  }

  private static double mean(List<Trial> runs, ToDoubleFunction<Trial> figure) {
    return Figures.geometricMean(runs.stream().mapToDouble(figure));
  }

  private static double shiftedNodes(Trial trial) {
    return trial.nodes() + NODE_SHIFT;
  }
}
