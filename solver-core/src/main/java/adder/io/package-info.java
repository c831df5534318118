/** Internal. One reader or writer for each file format. */
@NullMarked
package adder.io;

import org.jspecify.annotations.NullMarked;
