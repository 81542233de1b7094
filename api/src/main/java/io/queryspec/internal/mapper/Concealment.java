package io.queryspec.internal.mapper;

/** What a property hides of the objects that it leads to. Equal ones hide the same. */
public interface Concealment {
    Concealment NONE = (owner, javaName, name) -> false;

    boolean hides(Class<?> owner, String javaName, String name);

    /** The same for the entries of a map. */
    default boolean hidesEntry(String key) {
        return false;
    }

    default Concealment and(Concealment other) {
        return this == NONE ? other : other == NONE ? this : new Both(this, other);
    }

    record Both(Concealment one, Concealment other) implements Concealment {
        @Override
        public boolean hides(Class<?> owner, String javaName, String name) {
            return one.hides(owner, javaName, name) || other.hides(owner, javaName, name);
        }

        @Override
        public boolean hidesEntry(String key) {
            return one.hidesEntry(key) || other.hidesEntry(key);
        }
    }
}
