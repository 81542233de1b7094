/** The engine for objects in memory, returned entities among them. */
@NullMarked
package io.queryspec.internal.memory;

import org.jspecify.annotations.NullMarked;
