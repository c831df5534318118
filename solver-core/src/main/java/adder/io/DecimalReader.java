package adder.io;

import adder.model.ProblemBuilder;
import java.util.List;

/**
 * A reader of a format that does not state its precision. A file is read in whole numbers first,
 * and again by another reader if it turns out to hold fractions.
 */
abstract class DecimalReader {
  final Tokens tokens;
  private int betterDigits;

  DecimalReader(Tokens tokens) {
    this.tokens = tokens;
  }

  abstract Instance read();

  /** After {@link #read} in whole numbers: the precision to read again at, or 0 if all is exact. */
  final int betterDigits() {
    return betterDigits;
  }

  final Instance finish(String name, Format format, ProblemBuilder builder, FixedPoint costs) {
    ProblemBuilder.Built built = builder.build();
    List<String> notes = List.of();
    if (costs.rounded()) {
      // Each function may have lost half a unit, and tables may have been shifted.
      long total = Math.min(built.reach(), built.problem().bound());
      long shifted = built.units().offset().bitLength() < 59 ? offsetSize(built) : Long.MAX_VALUE;
      betterDigits = costs.digitsFor(Math.max(total + built.problem().functions().size(), shifted));
      notes = List.of(costs.roundingNote());
    }
    return new Instance(name, format, built, Names.NONE, notes, null);
  }

  private static long offsetSize(ProblemBuilder.Built built) {
    return built.units().offset().abs().longValue();
  }
}
