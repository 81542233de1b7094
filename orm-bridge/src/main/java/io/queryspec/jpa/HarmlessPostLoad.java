package io.queryspec.jpa;

import io.queryspec.QuerySetup;

/** States that the {@code @PostLoad} callbacks of a class change no stored attribute, and refuse no row. The library reads
 * a callback's bytecode to learn what it does; where it cannot follow, no attribute of the entity can be searched or sorted.
 *
 * @param type the entity, mapped superclass or listener that declares them
 */
public record HarmlessPostLoad(Class<?> type) implements QuerySetup.Extension {}
