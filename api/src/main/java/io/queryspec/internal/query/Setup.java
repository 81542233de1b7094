package io.queryspec.internal.query;

import io.queryspec.Caller;
import io.queryspec.JacksonSetup;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.run.Persistence;
import io.queryspec.internal.run.RequestThread;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.internal.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The library's {@link QuerySetup}: all that lives as long as the application. */
public final class Setup implements QuerySetup {
    /** The models that know the same persistence units, by the mapper that an answer's root has. */
    private record Models(int version, Map<Mapper, Model> byRoot) {}

    private record Rule(RowRule bean, Class<?> type) {}

    private final SetupBuilder declared;
    private final Settings settings;
    private final List<Rule> rules;
    private final Mappers mappers;
    private final Mappers.Choice choice;
    private final Lazy<Mapper> mapper;
    private final Map<List<Class<?>>, Mapper> byRoot = new ConcurrentHashMap<>();
    private final Container container;
    private final Persistence persistence;
    private final AtomicReference<@Nullable Models> models;
    private final Map<Mappers.Choice, Setup> siblings;

    Setup(SetupBuilder declared, Settings settings, List<Extension> extensions, Mappers mappers, Container container) {
        this.declared = declared;
        this.settings = settings;
        this.mappers = mappers;
        this.choice = Mappers.Choice.of(
                settings,
                extensions.stream().anyMatch(JacksonSetup.class::isInstance) ? MapperName.JACKSON : MapperName.JSONB,
                null,
                Mappers.JSON);
        mappers.prepare(choice);
        this.mapper = new Lazy<>(() -> mappers.of(choice));
        this.models = new AtomicReference<>();
        this.siblings = new ConcurrentHashMap<>();
        this.container = container;
        this.rules = extensions.stream()
                .filter(RowRule.class::isInstance)
                .map(RowRule.class::cast)
                .map(rule -> new Rule(rule, rule.type()))
                .toList();
        this.persistence = ServiceLoader.load(Persistence.Provider.class, Setup.class.getClassLoader())
                .findFirst()
                .flatMap(provider -> provider.create(extensions, container))
                .orElse(Persistence.NONE);
    }

    private Setup(Setup other, Mappers.Choice choice) {
        this.declared = other.declared;
        this.settings = other.settings;
        this.rules = other.rules;
        this.mappers = other.mappers;
        this.container = other.container;
        this.persistence = other.persistence;
        this.models = other.models;
        this.siblings = other.siblings;
        this.choice = choice;
        mappers.prepare(choice);
        this.mapper = new Lazy<>(() -> mappers.of(choice));
    }

    /** The same application, for answers that are written another way. */
    public Setup writing(Mappers.Choice other) {
        return other.equals(choice) ? this : siblings.computeIfAbsent(other, unused -> new Setup(this, other));
    }

    public Mappers.Choice choice() {
        return choice;
    }

    public Settings settings() {
        return settings;
    }

    public List<RowRule> rules() {
        return rules.stream().map(Rule::bean).toList();
    }

    /** Asks every rule now. {@code roles} stands for the caller where a property asks for one. */
    public Rights rights(Caller caller, Predicate<String> roles) {
        return new Rights(
                caller,
                roles,
                rules.stream()
                        .map(rule -> Rights.Rule.ask(
                                rule.type(),
                                () -> container.afresh(
                                        rule.bean(), fresh -> Rights.Rule.of(rule.type(), fresh, caller))))
                        .toList());
    }

    /** Whether its own declarations keep a property from some callers. */
    public boolean restrictsProperties() {
        return declared.declarations(List.of()).restrictions().stream()
                .anyMatch(restriction -> restriction.roles() != null);
    }

    /** The roles that its own declarations ask for. */
    public Stream<String> roles() {
        return declared.declarations(List.of()).restrictions().stream()
                .flatMap(restriction -> Stream.ofNullable(restriction.roles()))
                .flatMap(Set::stream);
    }

    public Persistence persistence() {
        return persistence;
    }

    public Model model() {
        return model(mapper.get());
    }

    /** The model for an answer with this root. */
    public Model model(@Nullable Target root) {
        return root == null ? model() : model(forRoot(root.writtenAs()));
    }

    /** The same, where the class of the value is known. A server chooses by that. */
    Model model(Target root, Class<?> real) {
        return model(forRoot(
                Stream.concat(root.writtenAs().stream(), Stream.of(real)).toList()));
    }

    /** The model by which a server would write this very body. */
    Model modelFor(Object body) {
        return model(forRoot(List.of(body.getClass())));
    }

    private Mapper forRoot(List<Class<?>> classes) {
        return byRoot.computeIfAbsent(classes, mapper.get()::forRoot);
    }

    private Model model(Mapper root) {
        int version = persistence.version();
        Models known = models.get();
        if (known == null || known.version() != version) {
            known = new Models(version, new ConcurrentHashMap<>());
            models.set(known);
        }
        return known.byRoot()
                .computeIfAbsent(
                        root,
                        unused -> new Model(
                                root,
                                persistence,
                                declared.declarations(
                                        rules.stream().<Class<?>>map(Rule::type).toList())));
    }

    @Override
    public QuerySpec parse(String queryString, Caller caller) {
        RequestPolicy policy = new RequestPolicy(settings, rights(caller, caller::hasRole), AllowLists.NONE, null);
        return QueryReader.read(
                queryString.startsWith("?") ? queryString.substring(1) : queryString,
                null,
                new Exchange(this, policy, persistence.reads(caller, RequestThread.none()), null, null),
                null);
    }

    @Override
    public SetupBuilder toBuilder() {
        return new SetupBuilder(declared);
    }
}
