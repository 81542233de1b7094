package io.queryspec.jaxrs.internal.quarkus;

import io.queryspec.jaxrs.internal.host.ServerClasses;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jboss.resteasy.reactive.server.handlers.ResourceRequestFilterHandler;
import org.jboss.resteasy.reactive.server.mapping.RuntimeResource;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/**
 * The steps that Quarkus REST takes for one method. It puts a filter with {@code @WithFormRead} behind all others,
 * whatever its priority, though that may be the one to say who calls.
 */
record RestChain(List<ServerRestHandler> handlers) {
    static RestChain of(RuntimeResource method) {
        return new RestChain(Arrays.asList(method.getHandlerChain()));
    }

    /** Whether no such filter of the application's follows the library's. */
    boolean hasQueryFilterLast() {
        int formFilter = lastFormFilter();
        return formFilter < 0 || formFilter < queryFilter();
    }

    /** It changes Quarkus' own array, so it is for the time before the first request. */
    void moveQueryFilterLast() {
        if (!hasQueryFilterLast()) {
            Collections.rotate(handlers.subList(queryFilter(), lastFormFilter() + 1), -1);
        }
    }

    private int queryFilter() {
        return last(step -> step.getFilter().getClass().getName().startsWith(RestFilters.class.getName()));
    }

    private int lastFormFilter() {
        return last(step -> step.isWithFormRead()
                && ServerClasses.isApplications(step.getFilter().getClass()));
    }

    private int last(Predicate<ResourceRequestFilterHandler> test) {
        for (int i = handlers.size() - 1; i >= 0; i--) {
            if (handlers.get(i) instanceof ResourceRequestFilterHandler step && test.test(step)) {
                return i;
            }
        }
        return -1;
    }
}
