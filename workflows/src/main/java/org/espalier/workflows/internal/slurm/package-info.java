/** Runs a plan as jobs of Slurm. */
@NullMarked
package org.espalier.workflows.internal.slurm;

import org.jspecify.annotations.NullMarked;
