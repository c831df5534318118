/** Internal. What every exact or local method sees of a run. */
@NullMarked
package adder.search.prover;

import org.jspecify.annotations.NullMarked;
