/** Intervals, p-values and power of a difference between two systems. */
@NullMarked
package org.espalier.evaluate.internal.inference;

import org.jspecify.annotations.NullMarked;
