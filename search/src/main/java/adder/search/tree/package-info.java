/** Internal. Branch and bound with soft arc consistency, over a shared frontier. */
@NullMarked
package adder.search.tree;

import org.jspecify.annotations.NullMarked;
