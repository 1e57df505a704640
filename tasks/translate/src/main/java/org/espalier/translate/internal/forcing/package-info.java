/** Finds the best derivation of a given translation. */
@NullMarked
package org.espalier.translate.internal.forcing;

import org.jspecify.annotations.NullMarked;
