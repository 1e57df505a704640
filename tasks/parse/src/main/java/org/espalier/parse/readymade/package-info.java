/** A file of trees as a parser. */
@NullMarked
package org.espalier.parse.readymade;

import org.jspecify.annotations.NullMarked;
