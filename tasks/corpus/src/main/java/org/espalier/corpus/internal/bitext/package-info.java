/** The forms in which bitexts are published and exported. */
@NullMarked
package org.espalier.corpus.internal.bitext;

import org.jspecify.annotations.NullMarked;
