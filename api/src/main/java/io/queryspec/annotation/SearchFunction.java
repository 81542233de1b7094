package io.queryspec.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a virtual name for search, on a method {@code static Condition name(String value)} of the type. The
 * condition is bound with the caller's rights: to one who may not see what it names, the virtual name does not exist.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SearchFunction {
    /** The virtual name. */
    String value();
}
