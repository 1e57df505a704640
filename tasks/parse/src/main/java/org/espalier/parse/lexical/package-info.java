/** The lexicalised generative parsers {@code charniak} and {@code collins}, on one search. */
@NullMarked
package org.espalier.parse.lexical;

import org.jspecify.annotations.NullMarked;
