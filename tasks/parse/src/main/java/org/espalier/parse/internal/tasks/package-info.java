/** The tasks of this module. Each opens its files and calls an algorithm. */
@NullMarked
package org.espalier.parse.internal.tasks;

import org.jspecify.annotations.NullMarked;
