/** The index of n-grams that the translation metrics share. */
@NullMarked
package org.espalier.evaluate.internal.ngrams;

import org.jspecify.annotations.NullMarked;
