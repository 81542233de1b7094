/** JSON-B as the {@link io.queryspec.internal.mapper.Mapper}: its annotations and configurations, and its spelling of values. */
@NullMarked
package io.queryspec.internal.jsonb;

import org.jspecify.annotations.NullMarked;
