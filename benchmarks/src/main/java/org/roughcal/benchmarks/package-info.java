/** JMH and whole-run benchmarks, started by {@code benchmarks/run}. */
@NullMarked
package org.roughcal.benchmarks;

import org.jspecify.annotations.NullMarked;
