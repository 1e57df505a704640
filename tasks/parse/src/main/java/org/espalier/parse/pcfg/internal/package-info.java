/** The chart that a PCFG hands to the lexicalised parsers. */
@NullMarked
package org.espalier.parse.pcfg.internal;

import org.jspecify.annotations.NullMarked;
