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
     * @param format the media type, for which the application may have mappers of their own
     */
    public record Choice(Kind kind, @Nullable Class<?> view, String format) {
        /** As settings say. {@code servers} is the mapper that an existing API has. */
        public static Choice of(Settings settings, MapperName servers, @Nullable Class<?> view, String format) {
            MapperName usual = !HAS_JSONB ? MapperName.JACKSON : settings.isExisting() ? servers : MapperName.JSONB;
            MapperName name = settings.get(Setting.MAPPER).orElse(usual);
            return new Choice(name == MapperName.JSONB ? Kind.JSONB : Kind.JACKSON, view, format);
        }

        public Choice withView(Class<?> other) {
            return new Choice(kind, other, format);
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

    private record OfFormat(
            @Nullable Mapper jsonb, @Nullable ObjectMappers jackson) {}

    public static final String JSON = "application/json";

    private static final boolean HAS_JACKSON = ByName.exists("com.fasterxml.jackson.databind.ObjectMapper");
    private static final boolean HAS_JSONB = ByName.exists("jakarta.json.bind.Jsonb");

    private final Function<String, Sources> sources;
    private final Container container;
    private final Map<String, OfFormat> formats = new ConcurrentHashMap<>();
    private final Map<Choice, Mapper> chosen = new ConcurrentHashMap<>();

    /** {@code sources} are those of each format. */
    Mappers(Function<String, Sources> sources, Container container) {
        this.sources = sources;
        this.container = container;
    }

    /** A server can be asked only on the thread of a request, which need not be the one that first writes. */
    void prepare(Choice choice) {
        formats.computeIfAbsent(choice.format(), format -> {
            Sources own = sources.apply(format);
            return new OfFormat(
                    HAS_JSONB ? JsonbMapper.of(own.jsonb(), container::component) : null,
                    HAS_JACKSON ? new ObjectMappers(own.jackson()) : null);
        });
    }

    public static boolean hasJackson() {
        return HAS_JACKSON;
    }

    public static boolean hasJsonb() {
        return HAS_JSONB;
    }

    /** The choice has been prepared. */
    Mapper of(Choice choice) {
        return chosen.computeIfAbsent(choice, this::make);
    }

    private Mapper make(Choice choice) {
        OfFormat own = requireNonNull(formats.get(choice.format()));
        Mapper jsonb = own.jsonb();
        ObjectMappers jackson = own.jackson();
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
