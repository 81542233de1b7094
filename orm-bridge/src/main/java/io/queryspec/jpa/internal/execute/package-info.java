/** Runs statements: their timeouts, their failures, and what must be tested outside the database. */
@NullMarked
package io.queryspec.jpa.internal.execute;

import org.jspecify.annotations.NullMarked;
