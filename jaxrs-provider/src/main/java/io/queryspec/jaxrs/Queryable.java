package io.queryspec.jaxrs;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Lets clients query what a resource method returns; on a class, what all its methods return. A method that takes a
 * {@code QuerySpec} or returns a {@code Result} has opted in already, and needs this only for its elements.
 *
 * <pre>{@code
 * @GET @Path("{id}") @Queryable(allow = "title,artist(name)", settings = "style=document")
 * public Album one(@PathParam("id") int id) {
 *     return em.find(Album.class, id);
 * }
 * }</pre>
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target({ElementType.METHOD, ElementType.TYPE})
public @interface Queryable {
    /** The class of the one object that the method answers with, where its return type does not say: {@code Response}. */
    Class<?> type() default void.class;

    /** The same for a method that answers with a list: the class of its elements. */
    Class<?> listOf() default void.class;

    /**
     * All that clients may select, search and sort by, in the language of {@code fields}. Whatever it would not select
     * behaves like a property that does not exist. Empty allows all. A method's replaces its class's, and a
     * subtype's its supertype's; one that says none inherits it. That of a locator holds for the sub-resource. */
    String allow() default "";

    /** Settings for this resource, each as {@code name=value}. A method's refine its class's, and those what is inherited. */
    String[] settings() default {};
}
