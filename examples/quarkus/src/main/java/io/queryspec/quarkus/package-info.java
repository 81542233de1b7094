/** The smallest complete application on Quarkus: two Panache entities and one resource. */
@NullMarked
package io.queryspec.quarkus;

import org.jspecify.annotations.NullMarked;
