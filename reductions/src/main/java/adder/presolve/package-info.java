/** Internal. Rewrites at the root that keep the optimum, and the way back from them. */
@NullMarked
package adder.presolve;

import org.jspecify.annotations.NullMarked;
