package io.queryspec.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a property of a {@link ViewOf view} stands for, where its name does not say. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface From {
    /**
     * Java names from the entity on, through to-one relations and embedded objects: {@code customer.lastName}. After a
     * list comes a total: {@code lines.count}, or {@code lines.sum.quantity} with sum, avg, min or max.
     */
    String value();
}
