/** The store's tables again, with the annotations and the property access that Elide needs. */
@NullMarked
package io.queryspec.benchmarks.elide;

import org.jspecify.annotations.NullMarked;
