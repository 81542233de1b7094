package io.queryspec.internal.settings;

/** A part of the language that an application's own back end is shown only if it says that it knows it. */
public enum Feature {
    ELEMENTS("conditions on one element (_some, _every, _none)"),
    TOTALS("sum, avg, min and max in a path"),
    LOWER("'lower' in a path"),
    PERIODS("a month or a year as a value");

    private final String description;

    Feature(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }
}
