package io.queryspec.internal.query;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.jackson.ObjectMappers;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import jakarta.json.bind.JsonbConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The library's builder of setups. {@link QuerySetup#builder} finds it as a service, so the API need not name it. */
public final class SetupBuilder implements QuerySetup.Builder {
    private final Map<String, String> settings = new HashMap<>();
    private final List<QuerySetup.Extension> extensions = new ArrayList<>();
    private final List<Declarations.Restriction> restrictions = new ArrayList<>();
    private final List<Declarations.VirtualName> virtualNames = new ArrayList<>();
    private final Map<Class<?>, List<Class<?>>> subtypes = new HashMap<>();
    private final Map<Class<?>, Declarations.Viewing> views = new HashMap<>();
    private @Nullable JsonbConfig jsonb;

    public SetupBuilder() {}

    SetupBuilder(SetupBuilder other) {
        settings.putAll(other.settings);
        extensions.addAll(other.extensions);
        restrictions.addAll(other.restrictions);
        virtualNames.addAll(other.virtualNames);
        subtypes.putAll(other.subtypes);
        views.putAll(other.views);
        jsonb = other.jsonb;
    }

    @Override
    public SetupBuilder set(String name, String value) {
        Settings.validate(name, value);
        settings.put(name, value);
        return this;
    }

    @Override
    public SetupBuilder with(QuerySetup.Extension extension) {
        if (extension instanceof RowRule rule && !Model.canBeRuled(rule.type())) {
            throw new IllegalArgumentException(
                    "A row rule on " + rule.type().getName()
                            + " would do nothing: that is written as a list, a map or a plain value. Put it on the class that holds one.");
        }
        extensions.add(extension);
        return this;
    }

    @Override
    public SetupBuilder jsonb(JsonbConfig config) {
        jsonb = config;
        return this;
    }

    @Override
    public SetupBuilder visibleTo(Class<?> type, String property, String... roles) {
        restrictions.add(Declarations.Restriction.of(type, property, Set.copyOf(List.of(roles))));
        return this;
    }

    @Override
    public SetupBuilder selectOnly(Class<?> type, String property) {
        restrictions.add(Declarations.Restriction.of(type, property, null));
        return this;
    }

    @Override
    public SetupBuilder alias(Class<?> type, String name, String path) {
        virtualNames.add(new Declarations.Alias(type, name, path));
        return this;
    }

    @Override
    public SetupBuilder searchFunction(Class<?> type, String name, Function<String, Condition> function) {
        virtualNames.add(new Declarations.Computation(type, name, function));
        return this;
    }

    @Override
    public SetupBuilder subtypes(Class<?> type, Class<?>... more) {
        for (Class<?> subtype : more) {
            if (!type.isAssignableFrom(subtype)) {
                throw new IllegalArgumentException(subtype.getName() + " is no subtype of " + type.getName());
            }
        }
        subtypes.merge(
                type,
                List.of(more),
                (earlier, later) ->
                        Stream.concat(earlier.stream(), later.stream()).toList());
        return this;
    }

    @Override
    public SetupBuilder view(Class<?> view, Class<?> entity, Map<String, String> paths) {
        views.put(view, Declarations.Viewing.of(view, entity, paths));
        return this;
    }

    @Override
    public Setup build() {
        Setup setup = build(System::getProperty, Container.NONE, format -> Mappers.Sources.NONE);
        views.keySet().forEach(view -> setup.model().checkView(view));
        return setup;
    }

    /**
     * Builds inside a server.
     *
     * @param configuration the deployment's settings by full name, which win over those in code
     * @param resolved the mappers for a format and a class; asked only for one that was not given
     */
    public Setup build(
            Function<String, @Nullable String> configuration,
            Container container,
            Function<String, Mappers.Sources> resolved) {
        // A lambda that held the configuration itself could not be made without JSON-B.
        Optional<JsonbConfig> given = Optional.ofNullable(jsonb);
        Optional<?> jackson = Mappers.hasJackson() ? ObjectMappers.among(extensions) : Optional.empty();
        Mappers mappers = new Mappers(
                resolved.andThen(own -> new Mappers.Sources(
                        given.isPresent() ? type -> given : own.jsonb(),
                        jackson.isPresent() ? type -> jackson : own.jackson())),
                container);
        return new Setup(
                new SetupBuilder(this), Settings.DEFAULTS.with(layer(configuration)), extensions(), mappers, container);
    }

    /** What has been plugged in. */
    public List<QuerySetup.Extension> extensions() {
        return List.copyOf(extensions);
    }

    private Map<String, String> layer(Function<String, @Nullable String> configuration) {
        Map<String, String> layer = new HashMap<>(settings);
        for (Setting<?> setting : Setting.all()) {
            String value = configuration.apply("queryspec." + setting.name());
            if (value != null) {
                layer.put(setting.name(), value);
            }
        }
        return layer;
    }

    Declarations declarations(List<Class<?>> ruledTypes) {
        return new Declarations(restrictions, virtualNames, subtypes, views, ruledTypes);
    }
}
