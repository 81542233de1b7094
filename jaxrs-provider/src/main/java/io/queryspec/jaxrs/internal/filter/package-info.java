/** The filters around a resource method: the query is read before it, and the answer made after it. */
@NullMarked
package io.queryspec.jaxrs.internal.filter;

import org.jspecify.annotations.NullMarked;
