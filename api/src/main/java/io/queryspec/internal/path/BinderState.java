package io.queryspec.internal.path;

import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.SortKey;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.RowGuards;
import io.queryspec.internal.condition.Conjunction;
import io.queryspec.internal.fault.Notices;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.settings.Feature;
import io.queryspec.internal.settings.Settings;
import io.queryspec.internal.syntax.QueryTree;
import io.queryspec.internal.value.RegexBudget;
import io.queryspec.internal.value.ValueReader;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What the parts of the binder share while one query is bound. */
public final class BinderState {
    private final Model model;
    private final RequestPolicy policy;
    private final QueryTree tree;
    private final List<SortKey> rootSort;
    private final RowGuards guards;
    private final RegexBudget patterns = new RegexBudget();
    private final Set<Feature> used = ConcurrentHashMap.newKeySet(0);
    private volatile boolean doubtful;

    public BinderState(Model model, RequestPolicy policy, QueryTree tree) {
        this(model, policy, tree, List.of());
    }

    public BinderState(Model model, RequestPolicy policy, QueryTree tree, List<SortKey> rootSort) {
        this.rootSort = rootSort;
        this.model = model;
        this.policy = policy;
        this.tree = tree;
        this.guards = new RowGuards(model, policy, this::trusted);
    }

    public Model model() {
        return model;
    }

    public RequestPolicy policy() {
        return policy;
    }

    public Settings settings() {
        return policy.settings();
    }

    public Notices notices() {
        return policy.notices();
    }

    public QueryTree tree() {
        return tree;
    }

    public ValueReader values(PlainType type, String parameter) {
        return new ValueReader(type, settings(), patterns, parameter);
    }

    /** The server's own order for the root list, where the client asks for none. */
    public List<SortKey> rootSort() {
        return rootSort;
    }

    /** Notes a feature that the client has written. What an alias or a rule stands for is the application's own affair. */
    void use(Feature feature, Lens lens) {
        if (lens.voice() == Lens.Voice.CLIENT) {
            used.add(feature);
        }
    }

    public Set<Feature> used() {
        return used;
    }

    /** Notes a name that some object may keep from the caller. The library's own engines find null there. */
    void doubt(Lens lens) {
        if (lens.voice() != Lens.Voice.SERVER) {
            doubtful = true;
        }
    }

    /** The same where an object of the type keeps a property of this name from the caller, whatever else the name means. */
    void doubtIfHidden(ObjectType type, String name, Lens lens) {
        for (ObjectType real : type.concrete()) {
            Property property = real.property(name);
            if (property != null
                    && (lens.find(real, name) == null || !lens.asApplication().sees(real, property))) {
                doubt(lens);
            }
        }
    }

    public boolean isDoubtful() {
        return doubtful;
    }

    public RowGuards guards() {
        return guards;
    }

    /**
     * Binds a condition of the server's own, which spends nothing of the client's budget. A fault in it is not the client's, who
     * must not read of it either.
     */
    public Filter trusted(Condition condition, ValueType type) {
        try {
            return new ConditionBinder(new BinderState(model, policy, tree), "condition")
                    .bind(Conjunction.read(condition), ResolvedPath.start(type, Lens.server(policy)));
        } catch (QueryException e) {
            throw new IllegalStateException(
                    "A row rule or a condition of the application does not fit " + type + ": " + e.getMessage());
        }
    }
}
