/** Internal. The rules that shrink domains, and their schedule. */
@NullMarked
package adder.reduce;

import org.jspecify.annotations.NullMarked;
