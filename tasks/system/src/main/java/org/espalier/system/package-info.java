/** A whole translation system, from raw text to raw text. */
@NullMarked
package org.espalier.system;

import org.jspecify.annotations.NullMarked;
