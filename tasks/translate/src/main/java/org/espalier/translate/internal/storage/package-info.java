/** Data larger than the heap: temporary files, sorting on disk, and models that are mapped. */
@NullMarked
package org.espalier.translate.internal.storage;

import org.jspecify.annotations.NullMarked;
