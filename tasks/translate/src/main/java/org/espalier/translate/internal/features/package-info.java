/** The built-in features, and the set of all that are registered. */
@NullMarked
package org.espalier.translate.internal.features;

import org.jspecify.annotations.NullMarked;
