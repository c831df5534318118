/** Internal. Solvers run in turn on the same instances, with their answers checked. */
@NullMarked
package adder.bench.race;

import org.jspecify.annotations.NullMarked;
