package io.queryspec.jpa.internal.column;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import java.util.List;
import java.util.stream.Stream;

/** The nearest entity, and the attributes that lead from it to a value. */
public record AttributePath(ObjectType entity, List<Property> path) {
    public static AttributePath of(ObjectType entity) {
        return new AttributePath(entity, List.of());
    }

    /** To the attribute itself, also where it is a relation. */
    public AttributePath at(Property property) {
        return new AttributePath(
                entity, Stream.concat(path.stream(), Stream.of(property)).toList());
    }

    /** To what the attribute holds. */
    public AttributePath into(Property property) {
        return property.storedType().innermost() instanceof ObjectType target && target.isStoredEntity()
                ? of(target)
                : at(property);
    }

    /** To what the attribute at its end holds. */
    public AttributePath elements() {
        return new AttributePath(entity, path.subList(0, path.size() - 1)).into(last());
    }

    /** To the column that an operand's first route ends in. */
    public AttributePath after(Operand operand) {
        AttributePath end = this;
        for (Hop hop : operand.routes().get(0)) {
            end = end.after(hop.step());
        }
        return end;
    }

    public AttributePath after(Step step) {
        if (step instanceof Step.Total total) {
            return after(total.operand());
        }
        return step instanceof Step.Read read
                ? into(read.property())
                : step instanceof Step.Cast cast && !cast.isOfEmbedded() ? of(cast.type()) : this;
    }

    /** Whether it ends in a column of its own, which no converter stores. */
    public boolean isPlainColumn() {
        return !path.isEmpty()
                && path.stream()
                        .noneMatch(part -> part.isPacked()
                                || part.attribute() == null
                                || part.attribute().converted());
    }

    public Property last() {
        return path.get(path.size() - 1);
    }

    public List<String> names() {
        return path.stream().map(Property::attributeName).toList();
    }
}
