package io.queryspec.internal.syntax;

import io.queryspec.Condition;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.Arrays;

/** Counts what one request holds against its limits, while it is being read. */
final class Tally {
    private final Settings settings;
    private int names;
    private int terms;
    private int values;

    Tally(Settings settings) {
        this.settings = settings;
    }

    Settings settings() {
        return settings;
    }

    void name(String parameter) {
        settings.check(Setting.MAX_NAMES, ++names, parameter, "names in fields");
    }

    /** Checks the length of a name, and returns it. */
    String spelt(String parameter, String name) {
        settings.check(Setting.MAX_NAME_LENGTH, name.length(), Faults.clip(parameter), "characters in a name");
        return name;
    }

    /** The same for each name of a dotted path. */
    void path(String parameter, String path) {
        if (path.length() > settings.get(Setting.MAX_NAME_LENGTH)) {
            Arrays.stream(path.split("\\.", -1)).forEach(name -> spelt(parameter, name));
        }
    }

    void nesting(String parameter, int depth) {
        settings.check(Setting.MAX_NESTING, depth, parameter, "levels of nesting");
    }

    /** Counts the terms of a condition, and returns it. */
    Condition terms(String parameter, Condition condition) {
        if (condition instanceof Condition.All all) {
            all.conditions().forEach(part -> terms(parameter, part));
        } else if (condition instanceof Condition.Any any) {
            any.conditions().forEach(part -> terms(parameter, part));
        } else {
            Condition.Test test = condition instanceof Condition.Not not ? not.test() : (Condition.Test) condition;
            path(parameter, test.path());
            // Each excluded word is a test of its own.
            terms += test.operator() == Condition.Operator.WORDS
                    ? test.values().get(0).split("\\s-", -1).length
                    : 1;
            values += test.operator() == Condition.Operator.IN ? test.values().size() : 0;
            settings.check(Setting.MAX_TERMS, terms, parameter, "search terms");
            settings.check(Setting.MAX_VALUES, values, parameter, "values in lists");
        }
        return condition;
    }
}
