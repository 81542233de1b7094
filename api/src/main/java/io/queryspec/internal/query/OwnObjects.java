package io.queryspec.internal.query;

import io.queryspec.QueryException;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.RestrictionFinder;
import io.queryspec.internal.model.Restrictions;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.settings.Setting;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The objects of an existing API, on their way to the application's own filters and writer. They go there as they are,
 * unless something in them is kept from this caller.
 */
public final class OwnObjects {
    private final Query query;
    private final Exchange exchange;
    private final Model model;
    private final Restrictions restrictions;

    /** {@code refining} says what is known of the writer and the application. */
    public OwnObjects(Query query, UnaryOperator<Restrictions> refining) {
        this.query = query;
        this.exchange = query.exchange();
        this.model = exchange.setup().model();
        Rights rights = exchange.policy().rights();
        this.restrictions = refining.apply(Restrictions.all(model).against(rights.ruledTypes(), rights.roles()));
    }

    /**
     * Whether anything may be kept from this caller in a value that cannot be looked at.
     *
     * @param restricting whether the application may keep any property for some roles
     */
    public boolean mayHide(@Nullable Target target, boolean restricting) {
        boolean anything =
                restricting || !exchange.policy().rights().ruledTypes().isEmpty();
        if (target == null || !(model.type(target.type()).innermost() instanceof ObjectType type) || type.isOpen()) {
            return anything || !exchange.policy().allowed().fromRoot().isEmpty();
        }
        return new Target(Target.Form.ONE, type.javaType())
                        .mayBeDenied(model, exchange.policy().rights())
                || hideInside(type)
                || (anything && new RestrictionFinder(model, restrictions).leadsToUndeclared(type));
    }

    /**
     * A list less the elements that are denied, as the same kind of container; any other value as it is.
     *
     * @return empty for one object that is denied
     */
    public Optional<Object> permitted(Object value) {
        if (exchange.policy().rights().ruledTypes().isEmpty()) {
            return Optional.of(value);
        }
        List<?> given = elements(value);
        List<?> kept = exchange.reads().guarding(() -> passing(given));
        if (kept.size() == given.size()) {
            return Optional.of(value);
        }
        if (value instanceof Object[] array) {
            return Optional.of(kept.toArray(Arrays.copyOf(array, 0)));
        }
        return value instanceof Collection
                ? Optional.of(value instanceof Set ? new LinkedHashSet<>(kept) : new ArrayList<>(kept))
                : Optional.empty();
    }

    /** Whether a value is one object, and is denied. */
    public boolean isDenied(Object value) {
        return !(value instanceof Collection || value instanceof Object[])
                && permitted(value).isEmpty();
    }

    private List<?> passing(List<?> elements) {
        try (Run run = exchange.run(
                new Plan(new View.Constant(null), model, exchange.policy().settings()), Setting.REQUEST_SECONDS)) {
            return run.memory().passingAsGiven(query.binder(model).guard(model.type(Object.class)), elements);
        }
    }

    private static List<?> elements(Object value) {
        return value instanceof Collection<?> all
                ? new ArrayList<>(all)
                : value instanceof Object[] array ? Arrays.asList(array) : List.of(value);
    }

    /** Whether something is hidden in a value that has been {@link #permitted}. */
    public boolean hideInside(Object value) {
        RestrictionFinder finder = new RestrictionFinder(exchange.setup().modelFor(value), restrictions);
        return !exchange.policy().allowed().fromRoot().isEmpty()
                || isFound(
                        () -> elements(value).stream().anyMatch(element -> element != null && finder.holdBelow(element))
                                || finder.showInRehearsal(value, elements(value)));
    }

    /** The same for any objects of a type, as far as declarations tell. */
    public boolean hideInside(ObjectType type) {
        return !exchange.policy().allowed().fromRoot().isEmpty()
                || new RestrictionFinder(model, restrictions).holdBelow(type);
    }

    /** The same for a generic wrapper, whose class does not tell what it holds. */
    public boolean hideInWrapper(Type declared) {
        return model.type(declared).innermost() instanceof ObjectType type
                && type.javaType().getTypeParameters().length > 0
                && hideInside(type);
    }

    /** Whether something is hidden in a body that has passed no rule, such as an error's. */
    public boolean hideAnything(Object body, @Nullable Target target) {
        return isFound(() -> new ReturnedValue(query).holdsRestricted(body, target, all -> restrictions));
    }

    /** What cannot be looked into is left to fail in the application's own writer, as it did before. */
    private boolean isFound(BooleanSupplier search) {
        try {
            return exchange.reads().guarding(search::getAsBoolean);
        } catch (RuntimeException e) {
            return e instanceof QueryException || restrictions.suspected();
        }
    }
}
