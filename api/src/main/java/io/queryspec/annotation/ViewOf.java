package io.queryspec.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a record or class the view of an entity or embeddable, so that {@code JpaQuery.as} can answer with it. Each
 * field stands for the entity's property of its Java name, or for the path in its {@link From}. Clients reach nothing
 * else of the entity.
 *
 * <pre>{@code
 * @ViewOf(Invoice.class)
 * public record InvoiceSummary(int id, @From("customer.lastName") String customerName, List<LineSummary> lines) {}
 * }</pre>
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ViewOf {
    /** The entity or embeddable. */
    Class<?> value();
}
