/** Internal. JMH benchmarks, short by default. */
@NullMarked
package adder.bench.micro;

import org.jspecify.annotations.NullMarked;
