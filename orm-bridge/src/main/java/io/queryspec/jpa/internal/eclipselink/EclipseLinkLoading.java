package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;

import io.queryspec.jpa.internal.vendor.Loading;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/** EclipseLink's loads. */
final class EclipseLinkLoading extends Loading {

    private final Vendor vendor;
    private final EclipseLinkMappings mappings;
    private final boolean decimalKeys;

    EclipseLinkLoading(Vendor vendor, EclipseLinkMappings mappings) {
        this.vendor = vendor;
        this.mappings = mappings;
        decimalKeys = mappings.descriptors().stream()
                .flatMap(descriptor -> ((List<?>) get(descriptor, "getPrimaryKeyFields")).stream())
                .anyMatch(field -> call(field, "getType") == BigDecimal.class);
    }

    @Override
    public void batchLazyLoads(TypedQuery<?> query, EntityManager em, Class<?> entity, Collection<String> paths) {
        query.setHint("eclipselink.batch.type", "IN");
        for (String path : paths) {
            List<String> names = List.of(path.split("\\.", -1));
            if (!mappings.defeatsBatches(entity, names, vendor.joins()::showsTooMuch)
                    && !(decimalKeys && hasMixedScales(entity, names, em))) {
                query.setHint("eclipselink.batch", "e." + path);
            }
        }
    }

    /** It matches a batch to its owners with {@code equals}, and would put empty lists into its shared cache where 1.00 refers to 1. */
    private boolean hasMixedScales(Class<?> entity, List<String> path, EntityManager em) {
        return mappings.keys(entity, path)
                        .flatMap(name -> vendor.catalog().find(name, em).stream())
                        .map(column -> column.isDecimal() ? column.scale() : 0)
                        .distinct()
                        .count()
                > 1;
    }

    @Override
    public boolean joinsEagerRelations() {
        return false;
    }

    @Override
    public boolean fetchShowsTooMuch(Class<?> entity, EntityManager em) {
        return vendor.joins().showsTooMuch(entity) || vendor.stateful().contains(entity);
    }

    /** Its graphs load row by row, and need weaving. */
    @Override
    public void join(TypedQuery<?> query, Supplier<EntityGraph<?>> graph, List<String> paths) {
        paths.forEach(path -> query.setHint("eclipselink.left-join-fetch", "e." + path));
    }
}
