/** Minimum error rate training: finds the best weights for a pool of n-best lists. */
@NullMarked
package org.espalier.translate.internal.mert;

import org.jspecify.annotations.NullMarked;
