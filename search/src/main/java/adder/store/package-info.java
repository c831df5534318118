/** Internal. What outlives a run: checkpoints and solution files. */
@NullMarked
package adder.store;

import org.jspecify.annotations.NullMarked;
