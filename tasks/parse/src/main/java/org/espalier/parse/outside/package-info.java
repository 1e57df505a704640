/** Other programs as parsers. */
@NullMarked
package org.espalier.parse.outside;

import org.jspecify.annotations.NullMarked;
