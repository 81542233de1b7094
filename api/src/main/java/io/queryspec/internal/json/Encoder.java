package io.queryspec.internal.json;

/** Writes a plain value. */
@FunctionalInterface
public interface Encoder {
    void write(Object value, JsonOutput out);
}
