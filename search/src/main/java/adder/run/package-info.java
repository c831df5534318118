/** Internal. What the library and the command line share around the engine. */
@NullMarked
package adder.run;

import org.jspecify.annotations.NullMarked;
