/** Internal. The command line of bench.jar. */
@NullMarked
package adder.bench;

import org.jspecify.annotations.NullMarked;
