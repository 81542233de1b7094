package io.queryspec;

import java.util.function.Function;

/**
 * Says which objects of a type a caller may see. It holds at the root, in relations, counts and aggregates, and along
 * the paths of search and sort. Make it a CDI bean, or give it to {@link QuerySetup.Builder#with}.
 *
 * <p>All the rules of a type and its supertypes must hold. A rule that throws fails each request that needs it.
 */
public interface RowRule extends QuerySetup.Extension {
    /** A rule from a function. */
    static RowRule of(Class<?> type, Function<Caller, Condition> condition) {
        return new FunctionRule(type, condition);
    }

    /** The class or interface whose objects it guards. */
    Class<?> type();

    /** What an object must satisfy. It may name hidden properties. Called once for each request to a method that has opted in, on its thread and before the method runs. */
    Condition condition(Caller caller);

    /** Whether a relation whose fields name the id shows a denied object as its id alone. */
    default boolean revealsIds() {
        return false;
    }

    /** This rule, revealing ids. */
    default RowRule revealingIds() {
        return new RevealingRule(this);
    }
}
