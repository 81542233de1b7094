package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which attribute of its values the keys of a map show: the one that it names, or the one with their column. */
final class EclipseLinkMapKeys {

    private EclipseLinkMapKeys() {}

    /** The holder may be an embeddable, whose mappings are complete only in the copy for each place where it is used. */
    static Optional<String> attribute(EclipseLinkMappings mappings, Class<?> holder, String name) {
        return mappings.descriptors().stream()
                .flatMap(EclipseLinkMapKeys::withEmbedded)
                .filter(descriptor -> get(descriptor, "getJavaClass") == holder)
                .flatMap(EclipseLinkMapKeys::mappings)
                .filter(mapping -> name(mapping).equals(name))
                .flatMap(EclipseLinkMapKeys::shown)
                .findFirst();
    }

    private static Stream<String> shown(Object map) {
        Object values = call(map, "getReferenceDescriptor");
        Object policy = get(map, "getContainerPolicy");
        if (values == null) {
            return Stream.empty();
        }
        if (is(policy, "isMappedKeyMapPolicy")) {
            return Stream.ofNullable(call(get(policy, "getKeyMapping"), "getField"))
                    .flatMap(
                            field -> call(map, "getTargetRelationKeyFields") instanceof List<?> id && id.contains(field)
                                    ? Stream.of("")
                                    : paths(values, field));
        }
        // Under property access, the key has the getter's name.
        return Stream.of(
                call(policy, "getKeyName") instanceof String key
                        ? mappings(values)
                                .filter(inner -> key.equals(call(inner, "getGetMethodName")))
                                .map(EclipseLinkMapKeys::name)
                                .findFirst()
                                .orElse(key)
                        : "");
    }

    private static Stream<String> paths(Object descriptor, Object field) {
        return mappings(descriptor)
                .filter(mapping -> ((List<?>) get(mapping, "getFields")).contains(field))
                .flatMap(mapping -> is(mapping, "isAggregateObjectMapping")
                        ? paths(get(mapping, "getReferenceDescriptor"), field).map(inner -> name(mapping) + "." + inner)
                        : Stream.of(name(mapping)));
    }

    private static Stream<Object> withEmbedded(Object descriptor) {
        return Stream.concat(
                Stream.of(descriptor),
                mappings(descriptor)
                        .filter(mapping -> is(mapping, "isAggregateObjectMapping"))
                        .flatMap(mapping -> Stream.ofNullable(call(mapping, "getReferenceDescriptor")))
                        .flatMap(EclipseLinkMapKeys::withEmbedded));
    }

    private static Stream<?> mappings(Object descriptor) {
        return ((List<?>) get(descriptor, "getMappings")).stream();
    }

    private static String name(Object mapping) {
        return (String) get(mapping, "getAttributeName");
    }
}
