/** The second-order projective parser of McDonald and Pereira 2006. */
@NullMarked
package org.espalier.parse.mst;

import org.jspecify.annotations.NullMarked;
