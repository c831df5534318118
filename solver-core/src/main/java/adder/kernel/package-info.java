/** Internal. Min-plus sweeps over rows of costs, scalar and vector. */
@NullMarked
package adder.kernel;

import org.jspecify.annotations.NullMarked;
