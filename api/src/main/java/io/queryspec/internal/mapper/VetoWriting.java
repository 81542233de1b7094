package io.queryspec.internal.mapper;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.reflect.Hierarchy;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** A value that a second mapper masks, and so writes. That one does not know what the first keeps back. */
record VetoWriting(Mapper base, Veto veto, Conversion.Serializer serializer) implements Conversion.Serializer {
    @Override
    public @Nullable String getter() {
        return serializer.getter();
    }

    @Override
    public Verbatim write(Object value, Conversion.Check check) {
        return serializer.write(value, new Conversion.Check() {
            @Override
            public void whole(Object written) {
                check.whole(written);
            }

            @Override
            public void own(Object written) {
                if (isKeptBack(written.getClass())) {
                    throw refusal(base, written.getClass().getName());
                }
                check.own(written);
            }

            @Override
            public void standIn(Object written) {
                check.standIn(written);
            }
        });
    }

    private boolean isKeptBack(Class<?> type) {
        return !Hierarchy.isPlatform(type)
                && veto.conversion(type).isEmpty()
                && (base.conversion(type).isPresent()
                        || base.properties(type).stream()
                                .anyMatch(property -> (isLeftOut(property) || skipsConversion(property, veto))
                                        && veto.writes(type, property.accessor())));
    }

    private static boolean isLeftOut(MapperProperty property) {
        Field field = property.accessor().field();
        return property.treatment() == MapperProperty.Treatment.LEFT_OUT
                || (property.treatment() == MapperProperty.Treatment.OVERLOOKED
                        && field != null
                        && Modifier.isTransient(field.getModifiers()));
    }

    /** Whether the second mapper would write a property past the adapter or serializer that it has for the first. */
    static boolean skipsConversion(MapperProperty property, Veto veto) {
        return property.conversion().isPresent() && !veto.hasOwnWay(property.accessor());
    }

    static QueryException refusal(Mapper base, String place) {
        System.getLogger("io.queryspec")
                .log(
                        System.Logger.Level.WARNING,
                        "Refused a value that only Jackson can write, since " + base.name() + " hides or masks more of "
                                + place + ". Say the same to both, as with @JsonIgnore or @JsonSerialize.");
        return new QueryException(
                Fault.Code.UNSUPPORTED, "fields", "A selected property cannot be written. Leave it out of the fields.");
    }
}
