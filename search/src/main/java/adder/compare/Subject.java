package adder.compare;

import adder.model.Problem;
import java.util.function.Function;

/**
 * An instance to compare on.
 *
 * @param pricing gives a solution's cost as the file's units write it
 */
public record Subject(String name, Problem problem, Function<int[], String> pricing) {}
