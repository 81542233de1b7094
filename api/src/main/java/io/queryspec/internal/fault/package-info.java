/** What a client is told of its query: faults, notices and the names that it may have meant. */
@NullMarked
package io.queryspec.internal.fault;

import org.jspecify.annotations.NullMarked;
