/** Internal. Local search: good solutions early, with no proof. */
@NullMarked
package adder.search.local;

import org.jspecify.annotations.NullMarked;
