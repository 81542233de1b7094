package io.queryspec.internal.jackson;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.introspect.VisibilityChecker;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import io.queryspec.JacksonSetup;
import io.queryspec.QuerySetup;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.mapper.Veto;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.Lazy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's {@code ObjectMapper}s, of which it may have one for each class. Only this class of the package is made from outside. */
public final class ObjectMappers {
    /** JSON-B may write private members, so a stand-in must see those of the application's classes unless an annotation says otherwise. */
    private static final class SeeingAll extends SimpleModule {
        private static final long serialVersionUID = 1L;

        @Override
        public void setupModule(SetupContext context) {
            context.appendAnnotationIntrospector(new NopAnnotationIntrospector() {
                private static final long serialVersionUID = 1L;

                @Override
                public VisibilityChecker<?> findAutoDetectVisibility(AnnotatedClass type, VisibilityChecker<?> usual) {
                    return Hierarchy.isPlatform(type.getRawType())
                            ? usual
                            : usual.withFieldVisibility(JsonAutoDetect.Visibility.ANY)
                                    .withGetterVisibility(JsonAutoDetect.Visibility.ANY)
                                    .withIsGetterVisibility(JsonAutoDetect.Visibility.ANY);
                }
            });
        }
    }

    private final Function<Class<?>, Optional<?>> source;
    private final Optional<ObjectMapper> general;
    private final Lazy<ObjectMapper> plain = new Lazy<>(() -> new ObjectMapper().findAndRegisterModules());
    private final Lazy<ObjectMapper> lenient = new Lazy<>(
            () -> plain.get().copy().setFilterProvider(new SimpleFilterProvider().setFailOnUnknownId(false)));
    private final Lazy<ObjectMapper> standIn =
            new Lazy<>(() -> lenient.get().copy().registerModule(new SeeingAll()));
    private final Map<ObjectMapper, ObjectMapper> asked = new ConcurrentHashMap<>();
    private final Map<Class<?>, Optional<ObjectMapper>> byClass = new ConcurrentHashMap<>();
    private final Map<JacksonWriting, JacksonMapper> mappers = new ConcurrentHashMap<>();

    /** {@code source} is asked once for each class, and for {@code Object} about all that have none of their own. */
    public ObjectMappers(Function<Class<?>, Optional<?>> source) {
        this.source = source;
        this.general = ask(Object.class);
    }

    /** The one that a setup has been given. */
    public static Optional<?> among(List<QuerySetup.Extension> extensions) {
        return extensions.stream()
                .filter(JacksonSetup.class::isInstance)
                .reduce((earlier, later) -> later)
                .map(given -> ((JacksonSetup) given).mapper());
    }

    private Optional<ObjectMapper> ask(Class<?> type) {
        return source.apply(type).map(found -> {
            if (found instanceof ObjectMapper mapper) {
                return asked.computeIfAbsent(mapper, GeneratedSerializers::without);
            }
            throw new IllegalStateException(
                    "The server writes with a Jackson that the application cannot see, so it is unknown what that hides. Offer an ObjectMapper of the application's own, with a ContextResolver.");
        });
    }

    /** Writes as the application's does, or else as a new one would. */
    public Mapper mapper(@Nullable Class<?> view) {
        return of(general.orElseGet(plain::get), view);
    }

    /** Where the application has none, it knows only what annotations say. */
    public Veto veto(@Nullable Class<?> view) {
        return general.map(own -> new JacksonVeto(of(own, view)))
                .orElseGet(() ->
                        new JacksonVeto(of(standIn.get(), view), of(lenient.get(), view), JacksonVeto.Scope.ANNOTATED));
    }

    private JacksonMapper of(ObjectMapper mapper, @Nullable Class<?> view) {
        return mappers.computeIfAbsent(new JacksonWriting(mapper, view), writing -> new JacksonMapper(writing, this));
    }

    /** The one for a class, under the view of another; that other if the class has none. */
    JacksonMapper forClass(Class<?> type, JacksonMapper other) {
        return byClass.computeIfAbsent(type, this::ask)
                .map(mapper -> of(mapper, other.writing().view()))
                .orElse(other);
    }
}
