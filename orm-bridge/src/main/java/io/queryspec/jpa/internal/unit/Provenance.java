package io.queryspec.jpa.internal.unit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.analysis.Value;

/**
 * What a value in a callback's bytecode may be.
 *
 * @param size in slots of the stack
 * @param entity whether it may be, or hold, the entity
 * @param listener whether it may be the listener that was called
 * @param fields those of the entity's fields whose objects it may be, or be a part of; and {@link #MADE}, {@link #HELD} or {@link #REFLECTED}
 * @param lambdas the code that it may stand for, if it may be a lambda that was made here
 */
record Provenance(int size, boolean entity, boolean listener, Set<String> fields, Set<Lambda> lambdas)
        implements Value {

    /** Stands among the fields for an object that the callback has made. */
    static final String MADE = "<made>";

    /** Stands among the fields for whatever the callback has put into such an object, or into that of a field. */
    static final String HELD = "<held>";

    /** Stands among the fields for one that reflection has read. */
    static final String REFLECTED = "<reflected>";

    static final Provenance NOTHING = new Provenance(1, false, false, Set.of(), Set.of());
    static final Provenance NEW = ofField(MADE);
    static final Provenance ENTITY = new Provenance(1, true, false, Set.of(), Set.of());
    static final Provenance LISTENER = new Provenance(1, false, true, Set.of(), Set.of());

    private static final Pattern IMMUTABLE = Pattern.compile(
            "java/(lang/(String|Integer|Long|Short|Byte|Double|Float|Boolean|Character|Class)|math/.*|time/.*|util/UUID)");

    record Lambda(@Nullable Handle code, List<Provenance> captured) {
        /** A function that was made elsewhere. */
        static final Lambda UNKNOWN = new Lambda(null, List.of());

        /** One that hands back what it is given. */
        static final Lambda IDENTITY = new Lambda(
                new Handle(
                        Opcodes.H_INVOKESTATIC,
                        "java/util/Objects",
                        "requireNonNull",
                        "(Ljava/lang/Object;)Ljava/lang/Object;",
                        false),
                List.of());
    }

    static Provenance ofLambda(Lambda lambda) {
        return new Provenance(1, false, false, Set.of(), Set.of(lambda));
    }

    static Provenance ofField(String name) {
        return new Provenance(1, false, false, Set.of(name), Set.of());
    }

    static Provenance of(List<? extends Provenance> values) {
        return values.stream().map(Provenance.class::cast).reduce(NOTHING, Provenance::or);
    }

    Provenance or(Provenance other) {
        Set<String> both = new HashSet<>(fields);
        both.addAll(other.fields);
        Set<Lambda> either = new HashSet<>(lambdas);
        either.addAll(other.lambdas);
        return new Provenance(
                Math.min(size, other.size), entity || other.entity, listener || other.listener, both, either);
    }

    /** Where two branches meet. If only one has a lambda, the other has a function that was made elsewhere. */
    Provenance either(Provenance other) {
        return isLambda() == other.isLambda() ? or(other) : or(other).or(ofLambda(Lambda.UNKNOWN));
    }

    /** As a value of this type: what cannot be changed comes from nowhere that matters. */
    Provenance as(Type type) {
        return type.getSort() >= Type.ARRAY
                        && !IMMUTABLE.matcher(type.getInternalName()).matches()
                ? this
                : sized(type.getSize());
    }

    Provenance withoutLambdas() {
        return new Provenance(size, entity, listener, fields, Set.of());
    }

    /** What may come out of it. */
    Provenance opened() {
        return fields.isEmpty() ? this : or(ofField(HELD));
    }

    static Provenance sized(int size) {
        return size == 1 ? NOTHING : new Provenance(size, false, false, Set.of(), Set.of());
    }

    boolean matters() {
        return entity || listener || !fields.isEmpty() || isLambda();
    }

    boolean isLambda() {
        return !lambdas.isEmpty();
    }

    /** Whether it may be a lambda with this code, or one that has captured such a lambda. */
    boolean holds(Handle code) {
        return lambdas.stream()
                .anyMatch(lambda ->
                        code.equals(lambda.code()) || lambda.captured().stream().anyMatch(value -> value.holds(code)));
    }

    @Override
    public int getSize() {
        return size;
    }
}
