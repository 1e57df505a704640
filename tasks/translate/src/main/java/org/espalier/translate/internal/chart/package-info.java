/** Finds the string-to-tree rules that fit the spans of a sentence. */
@NullMarked
package org.espalier.translate.internal.chart;

import org.jspecify.annotations.NullMarked;
