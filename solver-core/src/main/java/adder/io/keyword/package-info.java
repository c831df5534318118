/** Internal. The parameters of each keyword, written once for both wcsp and cfn. */
@NullMarked
package adder.io.keyword;

import org.jspecify.annotations.NullMarked;
