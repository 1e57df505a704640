/** What dependency parsers share: their tokens, labels and training. */
@NullMarked
package org.espalier.parse.internal.dependency;

import org.jspecify.annotations.NullMarked;
