package io.queryspec.internal.raw;

import io.queryspec.Condition;
import io.queryspec.internal.condition.Conditions;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.Arrays;

/** Counts what one request holds against its limits, while it is being read. */
public final class Tally {
    private final Settings settings;
    private int names;
    private int terms;
    private int values;

    public Tally(Settings settings) {
        this.settings = settings;
    }

    public Settings settings() {
        return settings;
    }

    public void name(String parameter) {
        settings.check(Setting.MAX_NAMES, ++names, parameter, "names in fields");
    }

    /** Checks the length of a name, and returns it. */
    public String spelt(String parameter, String name) {
        settings.check(Setting.MAX_NAME_LENGTH, name.length(), Faults.clip(parameter), "characters in a name");
        return name;
    }

    /** The same for each name of a dotted path. */
    public void path(String parameter, String path) {
        if (path.length() > settings.get(Setting.MAX_NAME_LENGTH)) {
            Arrays.stream(path.split("\\.", -1)).forEach(name -> spelt(parameter, name));
        }
    }

    public void nesting(String parameter, int depth) {
        settings.check(Setting.MAX_NESTING, depth, parameter, "levels of nesting");
    }

    /** Counts the terms of a condition, and returns it. */
    public Condition terms(String parameter, Condition condition) {
        Conditions.leaves(condition).forEach(leaf -> {
            if (leaf instanceof Condition.Test test) {
                searched(parameter, test.path());
                // Each excluded word is a test of its own.
                terms += test.operator() == Condition.Operator.WORDS
                        ? test.values().get(0).split("\\s-", -1).length
                        : 1;
                values +=
                        test.operator() == Condition.Operator.IN ? test.values().size() : 0;
            } else {
                searched(parameter, ((Condition.Elements) leaf).path());
                terms++;
            }
            settings.check(Setting.MAX_TERMS, terms, parameter, "search terms");
            settings.check(Setting.MAX_VALUES, values, parameter, "values in lists");
        });
        return condition;
    }

    /** Checks the path of a term. Each word for elements in it nests the condition one deeper. */
    public void searched(String parameter, String path) {
        path(parameter, path);
        if (path.contains("._")) {
            settings.check(
                    Setting.MAX_NESTING, path.chars().filter(c -> c == '.').count(), parameter, "names in one path");
        }
    }
}
