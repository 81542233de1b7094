/** Decides where each read of a request runs: on which unit, with which tenant and filters, and in which transaction. */
@NullMarked
package io.queryspec.jpa.internal.reads;

import org.jspecify.annotations.NullMarked;
