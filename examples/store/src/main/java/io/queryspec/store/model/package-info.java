/** The entities of a music store. They are ordinary ones: the few annotations of the library are all optional. */
@NullMarked
package io.queryspec.store.model;

import org.jspecify.annotations.NullMarked;
