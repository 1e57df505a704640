/** What the searches share. */
@NullMarked
package org.espalier.translate.internal.search;

import org.jspecify.annotations.NullMarked;
