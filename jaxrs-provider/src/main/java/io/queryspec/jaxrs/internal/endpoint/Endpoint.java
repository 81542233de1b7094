package io.queryspec.jaxrs.internal.endpoint;

import static java.util.Objects.requireNonNullElse;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.QueryException;
import io.queryspec.Result;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.describe.ModelCheck;
import io.queryspec.internal.jackson.JacksonHints;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.Setup;
import io.queryspec.internal.query.Target;
import io.queryspec.internal.reflect.Bytecode;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.internal.run.Persistence;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.internal.settings.Settings;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A resource method that has opted in or inherits an allow-list, as its declaration describes it. */
public final class Endpoint {
    /**
     * Who writes its answers.
     *
     * @param own the library's mapper for them
     * @param servers the mapper that the server would take; empty if that is neither JSON-B nor Jackson
     * @param existing whether its style is that
     */
    public record Writing(Mappers.Choice own, Optional<MapperName> servers, boolean existing) {
        /** The most that the server may write. A filter or an exception mapper can drop the method's view. */
        public Optional<Mappers.Choice> widest() {
            return asServer(null);
        }

        public Optional<Mappers.Choice> asServer(@Nullable Class<?> view) {
            return servers.map(name -> new Mappers.Choice(
                    name == MapperName.JSONB ? Mappers.Kind.JSONB_ALONE : Mappers.Kind.JACKSON, view, own.format()));
        }
    }

    private final ResourceMethod method;
    private final Declaration declaration;
    private final @Nullable Target target;
    private final Returned returned;
    private final boolean takesBody;
    private final boolean read;
    private final boolean asynchronous;
    private final boolean onlyGuarded;
    private final Lazy<Boolean> throwsNotFound;
    private volatile @Nullable Settings settings;
    private volatile @Nullable Writing writing;
    private volatile Set<String> roles = Set.of();

    private Endpoint(ResourceMethod method, Declaration declaration) {
        this.declaration = declaration;
        this.method = method;
        returned = Returned.of(method.returnType());
        method.declarations().forEach(declared -> Returned.refuseStream(declared.getReturnType()));
        read = method.httpMethod()
                .filter(Set.of(HttpMethod.GET, HttpMethod.HEAD)::contains)
                .isPresent();
        takesBody = method.queryParameters().anyMatch(parameter -> !parameter.isAnnotationPresent(Context.class));
        onlyGuarded = !optsIn(method, declaration);
        boolean declares = !onlyGuarded && returned.declaresBody() && !isRaw(returned.raw());
        Optional<Target> declared = declares ? Target.of(returned.type()) : Optional.empty();
        target = declared.isPresent() && declared.get().type() != Object.class
                ? declared.get()
                : declaration.named().or(() -> declared).orElse(null);
        asynchronous = method.isAsynchronous();
        throwsNotFound = new Lazy<>(() -> ResourceMethod.hierarchy(method.resource()).stream()
                .anyMatch(type -> Bytecode.constants(type).made().contains(NotFoundException.class.getName())));
        if (method.places().anyMatch(QuarkusAnnotations::choosesWriter)) {
            throw new IllegalArgumentException(
                    "It is unknown what the writer of its @CustomSerialization hides. Use a @JsonView or an allow-list instead.");
        }
    }

    /** Empty for a method that has not opted in. {@code locators} are those that lead to it, the outermost first. */
    public static Optional<Endpoint> of(List<ResourceMethod> locators, ResourceMethod method) {
        if (method.httpMethod().isEmpty()) {
            return Optional.empty();
        }
        try {
            Declaration declaration = Declaration.of(locators, method);
            return optsIn(method, declaration) || !declaration.allowed().isEmpty()
                    ? Optional.of(new Endpoint(method, declaration))
                    : Optional.empty();
        } catch (IllegalArgumentException | QueryException e) {
            throw new IllegalStateException("@Queryable on " + method + ": " + e.getMessage());
        }
    }

    private static boolean optsIn(ResourceMethod method, Declaration declaration) {
        return declaration.optsIn()
                || method.queryParameters().findAny().isPresent()
                || method.annotated().getGenericReturnType().getTypeName().contains(Result.class.getName() + "<");
    }

    /** The application's settings, under those of this method and its class. */
    public Settings layered(Setup setup) {
        Settings own = setup.settings();
        for (Map<String, String> layer : declaration.layers()) {
            own = own.with(layer);
        }
        return own.claiming(ClaimedParameters.of(method));
    }

    /** Checks the annotations that this method can reach, and returns its settings. */
    public Settings check(Setup setup) {
        Settings own = layered(setup).suspecting(ReadParameters.by(method.resource()));
        if (target != null) {
            Model model = setup.model(target);
            try {
                roles = ModelCheck.check(answered(target, model).in(model), declaration.allowed(), model, own);
            } catch (IllegalStateException e) {
                throw new IllegalStateException(e.getMessage() + " (reached from " + method + ")", e);
            }
        }
        return own;
    }

    public Settings settings(Setup setup) {
        Settings known = settings;
        if (known == null) {
            known = check(setup);
            settings = known;
        }
        return known;
    }

    /** {@code finder} is asked once. */
    public Writing writing(Function<Endpoint, Writing> finder) {
        Writing known = writing;
        if (known == null) {
            known = finder.apply(this);
            writing = known;
        }
        return known;
    }

    /** That of its {@code @JsonView}. Quarkus REST also takes its class's. */
    public Optional<Class<?>> view() {
        return JacksonHints.view(Stream.<AnnotatedElement>concat(
                        method.declarations().stream(),
                        Stream.of(method.resource()).filter(type -> Platform.isQuarkusRest()))
                .flatMap(declared -> Arrays.stream(declared.getAnnotations()))
                .toList());
    }

    /** Those that the properties of its declared answer ask for. They are known once its settings are. */
    public Set<String> roles() {
        return roles;
    }

    public ResourceMethod method() {
        return method;
    }

    /** Where the method returns a wrapper around the type that it names, the lists hold for that type too. */
    public AllowLists allowed(Setup setup) {
        AllowLists lists = AllowLists.of(declaration.allowed());
        return declaration
                .named()
                .filter(named -> !declaration.allowed().isEmpty()
                        && target != null
                        && !GenericTypeReflector.isSuperType(named.type(), target.type()))
                .map(named -> lists.alsoInside(setup.model().type(named.type())))
                .orElse(lists);
    }

    public Declaration declaration() {
        return declaration;
    }

    /** Tells one of its requests that the method is about to run. */
    public void begin(RequestThread thread) {
        thread.begin(
                read ? RequestThread.Intent.READ : RequestThread.Intent.CHANGE,
                asynchronous ? RequestThread.Completion.LATER : RequestThread.Completion.AT_ONCE);
    }

    /** Whether it only inherits an allow-list. It then takes no query, and its bodies keep their shape, less what is hidden. */
    public boolean isOnlyGuarded() {
        return onlyGuarded;
    }

    /** What it answers with; null if only the answer itself will tell. */
    @Nullable
    public Target target() {
        return target;
    }

    /** What to check a query against before the method runs. {@code JpaQuery} checks for an entity whose unit is not known yet. */
    @Nullable
    public Target checkedTarget(Setup setup) {
        if (target == null) {
            return null;
        }
        Target answered = answered(target, setup.model());
        boolean unknownUnit = (returnsResult() || answered.entity() != null)
                && setup.persistence() != Persistence.NONE
                && setup.model().type(requireNonNullElse(answered.entity(), target.type())) instanceof ObjectType type
                && !type.isManaged()
                && (type.kind() == ObjectType.Kind.ENTITY
                        || (type.kind() == ObjectType.Kind.DATA_ROOT && !reachesUnit(type)));
        return !unknownUnit ? answered : returnsResult() ? null : target;
    }

    /** Whether a row rule may deny a query's caller the one object that it declares. */
    public boolean mayBeDenied(Query query) {
        return target != null && (target.form() == Target.Form.ONE || returned.declaresBody()) && mayMeetDenied(query);
    }

    /** The same for any one object that it may answer with. A {@code Response} may hold one where a list is named. */
    public boolean mayMeetDenied(Query query) {
        Model model = query.exchange().setup().model();
        Rights rights = query.exchange().policy().rights();
        if (target == null) {
            return !rights.ruledTypes().isEmpty();
        }
        // A class that can be iterated is one object if it has a rule.
        return (target.form() != Target.Form.ONE && returned.declaresBody())
                ? rights.ruledTypes().stream().anyMatch(ruled -> ruled.isAssignableFrom(returned.raw()))
                : answered(target, model).mayBeDenied(model, rights);
    }

    /** A method that returns views themselves has them in memory. */
    private Target answered(Target declared, Model model) {
        return returnsResult() || !returned.declaresBody() ? declared.stored(model) : declared;
    }

    private static boolean reachesUnit(ObjectType root) {
        return root.properties().stream()
                .allMatch(list -> list.type().innermost() instanceof ObjectType entity && entity.isManaged());
    }

    /** {@code servers} is the mapper that the server writes with. */
    public Mappers.Choice choice(Settings layered, MapperName servers, @Nullable Class<?> view) {
        MediaType format = ProducedFormats.of(method).mapped();
        return Mappers.Choice.of(layered, servers, view, format.getType() + "/" + format.getSubtype());
    }

    public boolean returnsResult() {
        return returned.raw() == Result.class;
    }

    /** Whether its class has code that throws a {@link NotFoundException}. */
    public boolean throwsNotFound() {
        return throwsNotFound.get();
    }

    public boolean isRead() {
        return read;
    }

    /** Its model as a caller sees it; empty if it does not declare what it returns. */
    public Optional<Description> describe(Setup setup, RequestPolicy policy) {
        return Optional.ofNullable(target)
                .map(declared -> Description.of(
                        answered(declared, setup.model(declared)).in(setup.model(declared)),
                        setup.model(declared),
                        policy));
    }

    /** Whether its type is described with the restrictions of an entity, which the same class lacks in memory. */
    public boolean answersWithView(Setup setup) {
        return target != null && answered(target, setup.model(target)).entity() != null;
    }

    public boolean takesBody() {
        return takesBody;
    }

    /** Whether the method returns the object itself, so that null means that there is none. */
    public boolean returnsObject() {
        return !returned.inResponse() && !returned.isNothing();
    }

    /** Whether it is a GET whose {@code Response} is declared to hold one object, so that an empty one means that there is none. */
    public boolean namesOneObject() {
        return !method.sendsEvents()
                && target != null
                && target.form() == Target.Form.ONE
                && method.httpMethod().equals(Optional.of(HttpMethod.GET));
    }

    /** Whether a class holds a finished body, and so is no object to project: bytes, or the text of another format. */
    public boolean isRaw(Class<?> type) {
        return type == String.class ? ProducedFormats.of(method).excludeJson() : Returned.isRaw(type);
    }
}
