package io.queryspec.internal.access;

import static java.util.Objects.requireNonNull;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.RowRule;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What one caller may see. It is settled as the request begins, and so is the same on any thread and at any later time.
 *
 * @param roles whether the caller has a role that a property asks for
 */
public record Rights(Caller caller, Predicate<String> roles, List<Rule> rules) {

    public static final Rights ANONYMOUS = new Rights(Caller.anonymous(), role -> false, List.of());

    /** The types of which a rule may deny this caller an object. */
    public List<Class<?>> ruledTypes() {
        return rules.stream().filter(Rule::mayDeny).<Class<?>>map(Rule::type).toList();
    }

    /** What a row rule has said of this caller. */
    public record Rule(Class<?> type, boolean revealsIds, Supplier<Condition> outcome) {

        /** Asks a rule now. If it throws, only an answer that needs it fails. */
        public static Rule ask(Class<?> type, Supplier<Rule> question) {
            try {
                return question.get();
            } catch (RuntimeException e) {
                return new Rule(type, false, () -> {
                    throw e;
                });
            }
        }

        public static Rule of(Class<?> type, RowRule rule, Caller caller) {
            Condition condition = requireNonNull(rule.condition(caller), "a row rule returned null");
            return new Rule(type, rule.revealsIds(), () -> condition);
        }

        /** One that has failed may. */
        public boolean mayDeny() {
            try {
                return !condition().equals(Condition.always());
            } catch (RuntimeException e) {
                return true;
            }
        }

        public Condition condition() {
            return outcome.get();
        }
    }
}
