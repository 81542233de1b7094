package io.queryspec.internal.access;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Filter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What an endpoint's allow-lists permit at one position of an answer. */
public sealed interface Allowance permits AllowedLevel, AllowedInside, Unspent, Allowance.Both, Allowance.WithinId {
    /** No allow-list can name this key, so one that permits it permits any. */
    String ANY_KEY = "\0";

    boolean permits(ObjectType type, Property property);

    Allowance into(ObjectType type, Property property);

    boolean permitsEntry(String key);

    Allowance intoEntry(String key);

    /** Whether a map here may have a key that it does not permit. */
    default boolean narrowsEntries() {
        return false;
    }

    /** Whether it takes something from objects here by the name of their type. */
    default boolean excludesByType(ObjectType declared) {
        return false;
    }

    /** Holds for the objects of whose class it permits as much of a property as of the declared type. Only they tell that class. */
    default Filter alike(ObjectType declared, Property property) {
        Map<ValueType, Filter> known = new ConcurrentHashMap<>();
        return new Filter.Late(real -> known.computeIfAbsent(real, unused -> {
            if (!(real instanceof ObjectType subtype)) {
                return Filter.TRUE;
            }
            Property own = requireNonNullElse(subtype.javaProperty(property.javaName()), property);
            return Filter.of(permits(subtype, own)
                    && (own.type() instanceof PlainType || into(subtype, own).equals(into(declared, property))));
        }));
    }

    /** For the entries that an adapter or serializer makes of an object. */
    default Allowance intoAdapted(ObjectType source) {
        return this;
    }

    /** Inside an id, which is written whole. The list takes hold again at the relations among its parts. */
    record WithinId(Allowance list) implements Allowance {
        @Override
        public boolean permits(ObjectType type, Property property) {
            return true;
        }

        @Override
        public Allowance into(ObjectType type, Property property) {
            return property.type().innermost().isIdentified()
                    ? list.into(type, property)
                    : new WithinId(list.into(type, property));
        }

        @Override
        public boolean permitsEntry(String key) {
            return true;
        }

        @Override
        public Allowance intoEntry(String key) {
            return this;
        }
    }

    /** What two allow-lists both permit. */
    record Both(Allowance one, Allowance other) implements Allowance {
        /** With nothing twice, or a recursion would never come back to a level. */
        static Allowance of(Allowance one, Allowance other) {
            return other instanceof Both both
                    ? of(of(one, both.one), both.other)
                    : has(one, other) ? one : new Both(one, other);
        }

        private static boolean has(Allowance all, Allowance part) {
            return all instanceof Both both ? has(both.one, part) || has(both.other, part) : all.equals(part);
        }

        @Override
        public boolean permits(ObjectType type, Property property) {
            return one.permits(type, property) && other.permits(type, property);
        }

        @Override
        public Allowance into(ObjectType type, Property property) {
            return of(one.into(type, property), other.into(type, property));
        }

        @Override
        public boolean permitsEntry(String key) {
            return one.permitsEntry(key) && other.permitsEntry(key);
        }

        @Override
        public Allowance intoEntry(String key) {
            return of(one.intoEntry(key), other.intoEntry(key));
        }

        @Override
        public boolean narrowsEntries() {
            return one.narrowsEntries() || other.narrowsEntries();
        }

        @Override
        public boolean excludesByType(ObjectType declared) {
            return one.excludesByType(declared) || other.excludesByType(declared);
        }

        @Override
        public Allowance intoAdapted(ObjectType source) {
            return of(one.intoAdapted(source), other.intoAdapted(source));
        }
    }
}
