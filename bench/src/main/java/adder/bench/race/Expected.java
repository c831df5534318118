package adder.bench.race;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What an index knows about an instance.
 *
 * @param cost the optimum or the best cost seen, in the file's units
 * @param settled whether {@code cost} is the optimum or, without one, no solution exists
 */
public record Expected(@Nullable BigDecimal cost, boolean settled) {
  public static final Expected NOTHING = new Expected(null, false);

  /**
   * Reads a number, {@code <=number} or {@code >=number}, {@code INFEASIBLE}, or {@code ?}.
   *
   * @throws NumberFormatException on anything else
   */
  static Expected parse(String text) {
    if (text.isEmpty() || text.equals("?")) {
      return NOTHING;
    }
    if (text.equals("INFEASIBLE")) {
      return new Expected(null, true);
    }
    boolean open = text.startsWith("<=") || text.startsWith(">=");
    return new Expected(new BigDecimal(text.substring(open ? 2 : 0)), !open);
  }

  String text() {
    if (cost == null) {
      return settled ? "INFEASIBLE" : "?";
    }
    return cost.toPlainString() + (settled ? "" : " (unproved)");
  }
}
