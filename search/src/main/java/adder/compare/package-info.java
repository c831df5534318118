/** Internal. The same search with the reductions on and off, side by side. */
@NullMarked
package adder.compare;

import org.jspecify.annotations.NullMarked;
