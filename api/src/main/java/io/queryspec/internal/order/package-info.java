/** Binds the order of a list: the client's keys, else those that the model declares, and then the id. */
@NullMarked
package io.queryspec.internal.order;

import org.jspecify.annotations.NullMarked;
