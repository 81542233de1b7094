/** What the store needs on an application server. */
@NullMarked
package io.queryspec.store.server;

import org.jspecify.annotations.NullMarked;
