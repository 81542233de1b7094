package io.queryspec.internal.settings;

/** The mappers that can write an answer. */
public enum MapperName {
    JSONB,
    JACKSON
}
