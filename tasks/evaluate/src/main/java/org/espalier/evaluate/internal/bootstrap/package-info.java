/** What the paired test and the comparison over seeds share. */
@NullMarked
package org.espalier.evaluate.internal.bootstrap;

import org.jspecify.annotations.NullMarked;
