/** From raw text to tokens and back: tokenising, detokenising and recasing. */
@NullMarked
package org.espalier.corpus.text;

import org.jspecify.annotations.NullMarked;
