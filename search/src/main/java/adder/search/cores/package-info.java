/** Internal. Core-guided optimisation over a clause-learning SAT solver. */
@NullMarked
package adder.search.cores;

import org.jspecify.annotations.NullMarked;
