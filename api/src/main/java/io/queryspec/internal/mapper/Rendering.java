package io.queryspec.internal.mapper;

/**
 * The mapper writes a property by itself, and may mask its value or leave it out. Clients can then select it, but only the
 * server's own conditions can compare it.
 */
public record Rendering(Input input, Conversion.Serializer serializer) {
    /** What the serializer is given. */
    public enum Input {
        VALUE,
        /** The object that has the property, also where its value is null. */
        OWNER
    }
}
