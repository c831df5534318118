/** Internal. Functions in intension. Each class only says what a tuple costs. */
@NullMarked
package adder.keyword;

import org.jspecify.annotations.NullMarked;
