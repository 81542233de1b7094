package io.queryspec.internal.query;

import static java.util.Objects.requireNonNull;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.Page;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.Exposure;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.RestrictionFinder;
import io.queryspec.internal.model.Restrictions;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.GridReader;
import io.queryspec.internal.run.Run;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryTree;
import io.queryspec.internal.write.Answer;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers a query from what the application has in memory. */
public final class ReturnedValue {

    private final Query query;
    private final Exchange exchange;

    public ReturnedValue(Query query) {
        this.query = query;
        this.exchange = query.exchange();
    }

    /** What its entities have not loaded is read from their database. */
    public <T> Answer<T> answer(Object value, @Nullable Target target) {
        return exchange.reads().guarding(() -> unwrapped(value, target));
    }

    private <T> Answer<T> unwrapped(Object value, @Nullable Target target) {
        if (value instanceof Optional<?> optional) {
            return unwrapped(optional.orElseThrow(Faults::notFound), target);
        }
        if (value instanceof Stream<?> stream) {
            try (stream) {
                return unwrapped(stream.toList(), target);
            }
        }
        if (target == null || !target.fits(value) || (target.form() != Target.Form.ONE && isIterableObject(value))) {
            AllowLists allowed = exchange.policy().allowed();
            return (allowed.fromRoot().isEmpty()
                            ? this
                            : new ReturnedValue(query.allowing(allowed.alsoInside(declaredType()))))
                    .answerUndeclared(value);
        }
        return value instanceof Page<?> page
                ? answerPage(page, new Target(Target.Form.PAGE, target.type()))
                : answerAs(value, value.getClass(), target);
    }

    private <T> Answer<T> answerPage(Page<?> page, Target target) {
        Model model = exchange.setup().model(target, Page.class);
        ValueType element = model.type(target.type());
        OwnSearch search = new OwnSearch(query);
        if (element instanceof ValueType.AnyType) {
            return search.wasOpen(page, element) ? answerAs(page, Page.class, target) : emptyPage();
        }
        // A name that all the types hide must first be refused as an unknown one.
        query.plan(target, model);
        search.check(page, element);
        return answerAs(page, Page.class, target);
    }

    private <T> Answer<T> emptyPage() {
        return answerAs(Page.of(List.of(), 0), Page.class, new Target(Target.Form.PAGE, Object.class));
    }

    /** The type is taken from the objects that the caller may see, or a fault would tell a denied object from none. */
    private <T> Answer<T> answerUndeclared(Object value) {
        Model model = exchange.setup().model();
        boolean list = Target.isList(value) && !isIterableObject(value);
        List<@Nullable Object> visible;
        try (Run run = exchange.run(
                new Plan(new View.Constant(null), model, exchange.policy().settings()), Setting.REQUEST_SECONDS)) {
            visible = run.memory()
                    .passing(
                            query.binder(model).guard(model.type(Object.class)),
                            value instanceof Page<?> page ? page.items() : list ? value : List.of(value));
        }
        Class<?> type = Target.sharedClass(visible, model);
        if (value instanceof Page<?> page && !new OwnSearch(query).wasOpen(page, model.type(type))) {
            return emptyPage();
        }
        if (list || value instanceof Page) {
            return answerAs(
                    list ? visible : value,
                    value.getClass(),
                    new Target(list ? Target.Form.LIST : Target.Form.PAGE, type));
        }
        if (visible.isEmpty()) {
            throw Faults.notFound();
        }
        return answerAs(value, value.getClass(), new Target(Target.Form.ONE, type));
    }

    /**
     * An {@code Iterable} that is no collection is taken for a list, as released. Not where that would give out its elements past
     * its own rules, or where the mapper's own bytes are promised.
     */
    private boolean isIterableObject(Object value) {
        if (!(value instanceof Iterable) || value instanceof Collection) {
            return false;
        }
        Model model = exchange.setup().model();
        ValueType type = model.typeOf(value, Formats.NONE);
        boolean faithful = exchange.isFaithful();
        return type instanceof ObjectType object
                ? model.hasRowRule(object.javaType())
                        || object.properties().stream()
                                .map(Property::exposure)
                                .anyMatch(exposure -> !exposure.roles().isEmpty()
                                        || (faithful && exposure.presence() == Exposure.Presence.WRITTEN))
                : faithful && type instanceof ValueType.AdaptedType;
    }

    private <T> Answer<T> answerAs(Object value, Class<?> real, Target target) {
        Model model = exchange.setup().model(target, real);
        Plan plan = query.plan(target, model);
        try (Run run = exchange.run(plan, Setting.REQUEST_SECONDS)) {
            return exchange.answer(
                    run,
                    value instanceof Page<?> page
                            ? new OwnPage(query, page).project(model.type(target.type()), run)
                            : project(value, run));
        }
    }

    private static @Nullable Object project(Object value, Run run) {
        Function<View, @Nullable Object> engine = view ->
                run.memory().project(view, Collections.singletonList(value)).get(0);
        return run.plan().root() instanceof View.Many list && list.parts().grid() != null
                ? GridReader.read(list, view -> (Slice) requireNonNull(engine.apply(view)))
                : engine.apply(run.plan().root());
    }

    /**
     * Whether a body holds anything that is kept from any caller, so that the application's own writer must not have it.
     *
     * @param target what the endpoint answers with otherwise
     */
    public boolean holdsRestricted(Object body, @Nullable Target target, UnaryOperator<Restrictions> refining) {
        return exchange.reads()
                .guarding(() ->
                        holds(refining.apply(Restrictions.all(exchange.setup().model())), body, target));
    }

    private boolean holds(Restrictions restrictions, Object body, @Nullable Target target) {
        AllowLists allowed = allowedIn(body, target);
        RestrictionFinder finder = new RestrictionFinder(
                exchange.setup().modelFor(body), restrictions.narrowing(allowed.holdFor(exchange.policy())));
        return !allowed.fromRoot().isEmpty() || finder.holdIn(body) || finder.showInRehearsal(body, List.of());
    }

    private AllowLists allowedIn(Object body, @Nullable Target target) {
        RequestPolicy policy = exchange.policy();
        Model model = exchange.setup().model();
        boolean asDeclared = target != null
                && target.type() != Object.class
                && (GenericTypeReflector.erase(target.type()).isInstance(body) || isListOfMaps(body, target));
        return asDeclared
                ? policy.allowed()
                : policy.allowed().onlyInside(target == null ? null : model.type(target.type()));
    }

    /** A map has no class by which a list could take hold inside a body. */
    private boolean isListOfMaps(Object body, Target target) {
        return exchange.setup().model().type(target.type()) instanceof ValueType.MapType && target.fits(body);
    }

    /** A body as the mapper would write it, less what this caller may not see. The client's query plays no part. */
    public Answer<?> inOwnShape(Object body, @Nullable Target target) {
        RequestPolicy policy = exchange.policy();
        Settings whole = policy.settings().isExisting()
                ? policy.settings().unasked()
                : policy.settings().with(Map.of("style", "standard", "envelope", "none", "passthrough", "true"));
        Exchange same = exchange.with(new RequestPolicy(whole, policy.rights(), allowedIn(body, target), null));
        return exchange.reads()
                .guarding(() -> new ReturnedValue(new Query(QueryTree.EMPTY, same, null))
                        .answerUndeclared(
                                body instanceof Optional<?> optional ? optional.orElseThrow(Faults::notFound) : body));
    }

    private @Nullable ValueType declaredType() {
        return query.declared()
                .map(target -> exchange.setup().model().type(target.type()))
                .orElse(null);
    }
}
