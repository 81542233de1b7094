/** The smallest complete application: two entities and one resource. */
@NullMarked
package io.queryspec.quickstart;

import org.jspecify.annotations.NullMarked;
