package io.queryspec.internal.plan;

/**
 * A sort value whose column is finer than its Java type, as a timestamp's microseconds are beside a {@code Calendar}.
 *
 * @param shown what the property has, which is what memory compares
 * @param exact what the column has: a decimal, a double, a time, or a timestamp with or without a zone
 */
public record StoredValue(Object shown, Object exact) {}
