package adder.search.tree;

import adder.consistency.Level;
import adder.kernel.Kernel;
import adder.network.Layout;
import adder.reduce.ReduceAt;
import adder.reduce.Rule;
import adder.reduce.Trace;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all the probes of one run have in common. */
public record TreeSetup(
    Layout layout,
    Kernel kernel,
    Level level,
    Set<Rule> rules,
    ReduceAt at,
    @Nullable Trace trace,
    boolean fixedOrder) {}
