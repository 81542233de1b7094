package io.queryspec.internal.query;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.internal.bind.Scope;
import io.queryspec.internal.json.Binding;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.run.Container;
import io.queryspec.internal.run.Persistence;
import io.queryspec.internal.settings.Settings;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The library's {@link QuerySetup}: all that lives as long as the application. */
public final class Setup implements QuerySetup {
    private record Versioned(int version, Model model) {}

    private final SetupBuilder declared;
    private final Settings settings;
    private final List<RowRule> rules;
    private final Binding binding;
    private final Persistence persistence;
    private volatile @Nullable Versioned model;

    Setup(SetupBuilder declared, Settings settings, List<Extension> extensions, Binding binding, Container container) {
        this.declared = declared;
        this.settings = settings;
        this.binding = binding;
        this.rules = extensions.stream()
                .filter(RowRule.class::isInstance)
                .map(RowRule.class::cast)
                .toList();
        this.persistence = ServiceLoader.load(Persistence.Provider.class, Setup.class.getClassLoader())
                .findFirst()
                .flatMap(provider -> provider.create(extensions, container))
                .orElse(Persistence.NONE);
    }

    public Settings settings() {
        return settings;
    }

    public List<RowRule> rules() {
        return rules;
    }

    public Persistence persistence() {
        return persistence;
    }

    public Model model() {
        int version = persistence.version();
        Versioned known = model;
        if (known == null || known.version() != version) {
            known = new Versioned(version, new Model(binding, persistence, declared.declarations(rules)));
            model = known;
        }
        return known.model();
    }

    @Override
    public QuerySpec parse(String queryString, Caller caller) {
        Scope scope = new Scope(settings, caller, rules, null, null);
        return Query.read(
                queryString.startsWith("?") ? queryString.substring(1) : queryString,
                null,
                new Exchange(this, scope, null, null),
                null);
    }

    @Override
    public SetupBuilder toBuilder() {
        return new SetupBuilder(declared);
    }
}
