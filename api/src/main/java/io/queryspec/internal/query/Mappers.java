package io.queryspec.internal.query;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.jackson.JacksonHints;
import io.queryspec.internal.jackson.ObjectMappers;
import io.queryspec.internal.jsonb.JsonbMapper;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.mapper.VetoedMapper;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import jakarta.json.bind.JsonbConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The mappers that an application has. Each is touched only where it is there. */
public final class Mappers {
    /**
     * How the answers of one endpoint are written.
     *
     * @param view that of Jackson's {@code @JsonView}
     */
    public record Choice(Kind kind, @Nullable Class<?> view) {
        /** As settings say. {@code servers} is the mapper that an existing API has. */
        public static Choice of(Settings settings, MapperName servers, @Nullable Class<?> view) {
            MapperName usual = !HAS_JSONB ? MapperName.JACKSON : settings.isExisting() ? servers : MapperName.JSONB;
            MapperName name = settings.get(Setting.MAPPER).orElse(usual);
            return new Choice(name == MapperName.JSONB ? Kind.JSONB : Kind.JACKSON, view);
        }
    }

    public enum Kind {
        /** Less what Jackson would hide. */
        JSONB,
        /** As a server has it that has never asked Jackson. */
        JSONB_ALONE,
        JACKSON
    }

    /**
     * What the application's resolvers and writers give for a class.
     *
     * @param jackson an {@code ObjectMapper}
     */
    public record Sources(Function<Class<?>, Optional<JsonbConfig>> jsonb, Function<Class<?>, Optional<?>> jackson) {
        public static final Sources NONE = new Sources(type -> Optional.empty(), type -> Optional.empty());
    }

    private static final boolean HAS_JACKSON = ByName.exists("com.fasterxml.jackson.databind.ObjectMapper");
    private static final boolean HAS_JSONB = ByName.exists("jakarta.json.bind.Jsonb");

    private final @Nullable Mapper jsonb;
    private final @Nullable ObjectMappers jackson;
    private final Map<Choice, Mapper> chosen = new ConcurrentHashMap<>();

    Mappers(Sources sources, Container container) {
        this.jsonb = HAS_JSONB ? JsonbMapper.of(sources.jsonb(), container::component) : null;
        // A server can be asked only now, on the thread of a request.
        this.jackson = HAS_JACKSON ? new ObjectMappers(sources.jackson()) : null;
    }

    public static boolean hasJackson() {
        return HAS_JACKSON;
    }

    public static boolean hasJsonb() {
        return HAS_JSONB;
    }

    Mapper of(Choice choice) {
        return chosen.computeIfAbsent(choice, this::make);
    }

    private Mapper make(Choice choice) {
        if (choice.kind() == Kind.JACKSON && jackson == null) {
            throw new IllegalStateException(
                    "Answers are to be written with Jackson, but the application does not have jackson-databind 2. Add it, or set mapper=jsonb.");
        }
        if (choice.kind() != Kind.JACKSON && jsonb == null) {
            throw new IllegalStateException(
                    "Answers are to be written with JSON-B, but the application does not have it. Add it, or set mapper=jackson.");
        }
        return switch (choice.kind()) {
            case JSONB_ALONE -> requireNonNull(jsonb);
            case JSONB ->
                VetoedMapper.of(
                        requireNonNull(jsonb),
                        jackson != null
                                ? List.of(JacksonHints.INSTANCE, jackson.veto(choice.view()))
                                : List.of(JacksonHints.INSTANCE));
            case JACKSON -> requireNonNull(jackson).mapper(choice.view());
        };
    }
}
