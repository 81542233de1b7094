/** What is found and checked once for each application: its classes, rules, resolvers and setup. */
@NullMarked
package io.queryspec.jaxrs.internal.deployment;

import org.jspecify.annotations.NullMarked;
