package io.queryspec.internal.mapper;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the mapper knows of a class as one of several types.
 *
 * @param discriminators the keys and values that it adds to the objects, the outermost first
 * @param alias its name for this very class
 * @param subtypes the classes that it has been told of beside this one
 */
public record TypeInfo(Map<String, String> discriminators, Optional<String> alias, List<Class<?>> subtypes) {}
