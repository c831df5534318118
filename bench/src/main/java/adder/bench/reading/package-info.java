/** Internal. The benchmark of reading files. */
@NullMarked
package adder.bench.reading;

import org.jspecify.annotations.NullMarked;
