/** Internal. Seeded instances that resemble well-known families. */
@NullMarked
package adder.bench.generate;

import org.jspecify.annotations.NullMarked;
