/** Internal. One search's state. Costs and domains change only through here. */
@NullMarked
package adder.network;

import org.jspecify.annotations.NullMarked;
