/** Internal. Dynamic programming and AND/OR search along an elimination order. */
@NullMarked
package adder.search.decomposition;

import org.jspecify.annotations.NullMarked;
