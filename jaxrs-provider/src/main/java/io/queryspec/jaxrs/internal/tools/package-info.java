/** The developer's tools: the description, explain, timing and the explorer. */
@NullMarked
package io.queryspec.jaxrs.internal.tools;

import org.jspecify.annotations.NullMarked;
