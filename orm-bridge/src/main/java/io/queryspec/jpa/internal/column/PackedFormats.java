package io.queryspec.jpa.internal.column;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.jsonb.JsonbMapper;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.ValueOrder;
import io.queryspec.internal.reflect.Instantiation;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.jpa.internal.vendor.Dialect;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.util.Optional;

/** Knows how a provider has written a column that holds an array or JSON. */
final class PackedFormats {
    private static final JsonProvider JSON = JsonProvider.provider();

    private final Vendor vendor;
    private final Lazy<Optional<Model>> written;
    private final Lazy<Model> plain =
            new Lazy<>(() -> model(JsonbMapper.of(type -> Optional.empty(), Instantiation::of)));

    PackedFormats(Vendor vendor) {
        this.vendor = vendor;
        this.written = new Lazy<>(() -> vendor.mappings().jsonMapper().map(PackedFormats::model));
    }

    /** The type that texts, decimals or booleans are compared as, whatever any mapper makes of them. */
    PlainType plain(Class<?> type) {
        return plain.get().plain(type);
    }

    /** The place of a column's whole value. */
    PackedValue start(Property column) {
        if (vendor.dialect() != Dialect.POSTGRESQL) {
            throw Faults.unsupported(
                    "search",
                    Faults.quote(column.name())
                            + " is stored in one column, which cannot be searched or sorted on this database.");
        }
        OrmMapping.Attribute attribute = requireNonNull(column.attribute());
        if (attribute.encoding() == OrmMapping.Encoding.ARRAY) {
            return new PackedValue(
                    column,
                    column.type(),
                    column.type(),
                    (type, value) -> element(attribute.toColumn().apply(value)));
        }
        ValueType stored =
                written.get().map(model -> model.type(column.declaredType())).orElse(PlainType.VERBATIM);
        return new PackedValue(column, column.type(), stored, (type, value) -> {
            JsonOutput out = new JsonOutput(64);
            type.encoder().write(value, out);
            return Verbatim.of(out.toByteArray()).parsed();
        });
    }

    /** As {@code to_jsonb} has an element of an array. */
    private static JsonValue element(Object value) {
        return value instanceof Number number
                ? JSON.createValue(ValueOrder.decimal(number))
                : value instanceof Boolean flag
                        ? (flag ? JsonValue.TRUE : JsonValue.FALSE)
                        : JSON.createValue(value.toString());
    }

    private static Model model(Mapper mapper) {
        return new Model(mapper, type -> null, Declarations.NONE);
    }
}
