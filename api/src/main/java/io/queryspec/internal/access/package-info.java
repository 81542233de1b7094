/** Who sees what: roles and allow-lists as a {@link io.queryspec.internal.access.Lens} on the model, and row rules as filters. */
@NullMarked
package io.queryspec.internal.access;

import org.jspecify.annotations.NullMarked;
