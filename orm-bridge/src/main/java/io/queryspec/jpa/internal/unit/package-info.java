/** The application's persistence units, and what they tell the model. */
@NullMarked
package io.queryspec.jpa.internal.unit;

import org.jspecify.annotations.NullMarked;
