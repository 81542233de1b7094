package io.queryspec.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@code Map<String, V>} from language to value. Clients get one value, chosen with {@code lang}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Translated {
    /** The parameter that chooses: {@code lang}, or one declared in the setting {@code variants}. */
    String by() default "lang";
}
