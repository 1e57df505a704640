/** The tasks that pack a system and run it. */
@NullMarked
package org.espalier.system.internal;

import org.jspecify.annotations.NullMarked;
