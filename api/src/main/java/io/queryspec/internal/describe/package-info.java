/** The model and the query as others are shown them: tools, an application's own back end, and the checks at deployment. */
@NullMarked
package io.queryspec.internal.describe;

import org.jspecify.annotations.NullMarked;
