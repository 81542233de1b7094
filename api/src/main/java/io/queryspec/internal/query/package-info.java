/** What stands behind the public interfaces, and leads a request through the stages. */
@NullMarked
package io.queryspec.internal.query;

import org.jspecify.annotations.NullMarked;
