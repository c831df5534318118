package adder.cli;

import adder.io.Instance;
import adder.run.Answer;
import adder.run.Census;

/** One style of output. It is called on one thread at a time. */
interface Report {
  /** The values of {@code --output}. */
  enum Style {
    DEFAULT,
    MAXSAT,
    UAI
  }

  static Report of(Request request, Console console) {
    Arguments arguments = request.arguments;
    if (arguments.has(Option.JSON)) {
      return new JsonReport(console, arguments.has(Option.ALL) || request.best > 0);
    }
    Style style = arguments.choice(Option.OUTPUT, Style.values(), Style.DEFAULT);
    return new LineReport(console, style);
  }

  /** The instance has been read. A run that is stopped sooner goes straight to its end. */
  default void opened(Instance instance) {}

  default void improved(Answer answer) {}

  /** Ends an optimisation, and returns the exit status. */
  int solved(Answer answer, long nanos);

  void listed(Instance instance, Census.Found found);

  /** Ends an enumeration, which is complete if {@code best} is proved. Returns the exit status. */
  int counted(Answer best, long count, long nanos);
}
