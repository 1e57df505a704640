/** How a table of rules is stored, and its indexes. */
@NullMarked
package org.espalier.translate.internal.rules;

import org.jspecify.annotations.NullMarked;
