package io.queryspec.internal.mapper;

/** How one property spells its dates and numbers. Only the mapper that made it can read it; equal ones spell alike. */
public interface Formats {
    Formats NONE = new Formats() {};
}
