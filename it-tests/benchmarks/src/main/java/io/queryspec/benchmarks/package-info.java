/** Benchmarks beside hand-written JDBC and the peers. {@link io.queryspec.benchmarks.Main} runs them. */
@NullMarked
package io.queryspec.benchmarks;

import org.jspecify.annotations.NullMarked;
