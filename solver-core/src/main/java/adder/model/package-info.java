/** Internal. The immutable problem and its cost arithmetic. */
@NullMarked
package adder.model;

import org.jspecify.annotations.NullMarked;
