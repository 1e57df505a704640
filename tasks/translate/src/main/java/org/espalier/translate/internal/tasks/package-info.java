/** The tasks and the decoder types. Each opens files and calls an algorithm. */
@NullMarked
package org.espalier.translate.internal.tasks;

import org.jspecify.annotations.NullMarked;
