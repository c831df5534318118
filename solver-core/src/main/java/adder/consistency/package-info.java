/** Internal. Soft arc consistency: cost moves that raise the lower bound. */
@NullMarked
package adder.consistency;

import org.jspecify.annotations.NullMarked;
