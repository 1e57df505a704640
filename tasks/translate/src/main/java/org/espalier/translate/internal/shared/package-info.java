/** Helpers that several algorithms use: numbers, sorting, and a bitext with its counts. */
@NullMarked
package org.espalier.translate.internal.shared;

import org.jspecify.annotations.NullMarked;
