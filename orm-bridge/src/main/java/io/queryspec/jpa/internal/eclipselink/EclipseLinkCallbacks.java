package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;

import io.queryspec.jpa.internal.vendor.Mappings;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The callbacks that EclipseLink keeps for an entity. */
final class EclipseLinkCallbacks {
    private static final List<String> LISTENERS =
            List.of("getEntityEventListener", "getEntityListenerEventListeners", "getDefaultEventListeners");

    private EclipseLinkCallbacks() {}

    /** A subclass's descriptor does not repeat the listeners of its parents. */
    static Stream<Mappings.Callback> postLoads(EclipseLinkMappings mappings, Class<?> entity) {
        return Stream.<Class<?>>iterate(entity, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.ofNullable(mappings.descriptor(type)))
                .filter(descriptor -> is(descriptor, "hasEventManager"))
                .map(descriptor -> get(descriptor, "getEventManager"))
                .flatMap(events -> LISTENERS.stream().map(getter -> call(events, getter)))
                .<Object>flatMap(found -> found instanceof List<?> all ? all.stream() : Stream.ofNullable(found))
                .flatMap(listener -> ofListener(listener, entity));
    }

    private static Stream<Mappings.Callback> ofListener(Object listener, Class<?> entity) {
        return call(listener, "getAllEventMethods") instanceof Map<?, ?> byEvent
                        && byEvent.get("postClone") instanceof List<?> methods
                        && get(listener, "getListenerClass") instanceof Class<?> holder
                ? methods.stream()
                        .map(method -> new Mappings.Callback(
                                (Method) method, holder.isAssignableFrom(entity) ? entity : holder))
                : Stream.empty();
    }
}
