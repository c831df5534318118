/** Internal. The engine: what runs when, and what a run shares and reports. */
@NullMarked
package adder.search;

import org.jspecify.annotations.NullMarked;
