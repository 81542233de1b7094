/** What stands behind the public interfaces. {@link io.queryspec.internal.query.Query} leads a request through the stages. */
@NullMarked
package io.queryspec.internal.query;

import org.jspecify.annotations.NullMarked;
