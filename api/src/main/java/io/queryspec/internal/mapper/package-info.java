/** What the model asks of the application's JSON mapper. Each mapper answers in a package of its own. */
@NullMarked
package io.queryspec.internal.mapper;

import org.jspecify.annotations.NullMarked;
