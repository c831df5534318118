/** Internal. The evaluator and exhaustive search, which know only the model. */
@NullMarked
package adder.check;

import org.jspecify.annotations.NullMarked;
