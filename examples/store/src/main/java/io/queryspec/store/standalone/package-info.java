/** What an application server would provide, so that the store also runs alone: Jersey on Grizzly, Weld SE and Hibernate. */
@NullMarked
package io.queryspec.store.standalone;

import org.jspecify.annotations.NullMarked;
