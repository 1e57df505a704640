/** Finds the tree-to-string rules that fit the nodes of a forest. */
@NullMarked
package org.espalier.translate.internal.forest;

import org.jspecify.annotations.NullMarked;
