package io.queryspec.internal.bind;

import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryTree;

/** What the parts of the binder share while one query is bound. */
final class Context {
    private final Model model;
    private final Scope scope;
    private final QueryTree tree;
    private final Guards guards;
    private final Patterns patterns = new Patterns();

    Context(Model model, Scope scope, QueryTree tree) {
        this.model = model;
        this.scope = scope;
        this.tree = tree;
        this.guards = new Guards(scope, this::trusted);
    }

    Model model() {
        return model;
    }

    Scope scope() {
        return scope;
    }

    Settings settings() {
        return scope.settings();
    }

    QueryTree tree() {
        return tree;
    }

    Patterns patterns() {
        return patterns;
    }

    Guards guards() {
        return guards;
    }

    /** Binds a condition of the server's own. A fault in it is not the client's, who must not read of it either. */
    Filter trusted(Condition condition, ValueType type) {
        try {
            return new Conditions(this, "condition")
                    .bind(condition, Route.start(type, Lens.server(scope), null, Variants.NONE));
        } catch (QueryException e) {
            throw new IllegalStateException(
                    "A row rule or a condition of the application does not fit " + type + ": " + e.getMessage());
        }
    }
}
