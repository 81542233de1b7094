package io.queryspec.jpa.internal.unit;

import io.queryspec.internal.reflect.Bytecode;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Follows the entity and its fields through the bytecode of a callback, and of all that it hands them to, to learn which
 * fields it changes. It says so where it cannot follow.
 */
final class CallbackAnalysis {

    /**
     * What a method does to an entity.
     *
     * @param changed the fields that it sets, or whose objects it may change in place
     * @param read those that it reads
     * @param unfollowed where the entity goes out of sight; null if it never does
     * @param mayRefuse whether it throws, or calls code of the application's that might
     */
    record Effects(
            Set<String> changed, Set<String> read, @Nullable String unfollowed, boolean mayRefuse) {}

    private record Call(Class<?> holder, String method, List<Provenance> arguments) {}

    private static final int MOST_CALLS = 500;
    private static final String INITIALIZER = "<clinit>";
    private static final Pattern WOVEN =
            Pattern.compile("(?:_persistence_|\\$\\$_hibernate_)(?:get|read|set|write)_(.+)");

    private final Dispatch dispatch;
    private final Class<?> entity;
    private final Class<?> listener;
    private final Map<Class<?>, CallbackAnalysis> initializers;
    private final FunctionCalls functions = new FunctionCalls(this);
    private final Map<Call, Provenance> results = new HashMap<>();
    private final Map<String, Provenance> assigned = new HashMap<>();
    private final Set<String> changed = new HashSet<>();
    private final Set<String> read = new HashSet<>();
    private Provenance held = Provenance.NOTHING;
    private @Nullable String unfollowed;
    private boolean mayRefuse;

    private CallbackAnalysis(
            Dispatch dispatch, Class<?> entity, Class<?> listener, Map<Class<?>, CallbackAnalysis> initializers) {
        this.dispatch = dispatch;
        this.entity = entity;
        this.listener = listener;
        this.initializers = initializers;
    }

    /** {@code receiver} is the entity, or the listener, that the method is called on. */
    static Effects of(Method method, Class<?> receiver, Class<?> entity, Dispatch dispatch) {
        CallbackAnalysis analysis = new CallbackAnalysis(dispatch, entity, receiver, new HashMap<>());
        List<Provenance> given = new ArrayList<>(
                Modifier.isStatic(method.getModifiers())
                        ? List.of()
                        : List.of(receiver == entity ? Provenance.ENTITY : Provenance.LISTENER));
        given.addAll(Collections.nCopies(method.getParameterCount(), Provenance.ENTITY));
        analysis.settle(
                Modifier.isPrivate(method.getModifiers()) ? method.getDeclaringClass() : receiver,
                method.getName(),
                Type.getMethodDescriptor(method),
                given);
        if (analysis.changed.contains(Provenance.HELD) && analysis.held.matters()) {
            analysis.lose(List.of(analysis.held), "an object that it makes");
        }
        if (analysis.changed.contains(Provenance.REFLECTED)) {
            analysis.lose(List.of(Provenance.ENTITY), "reflection");
        }
        return new Effects(analysis.changed, analysis.read, analysis.unfollowed, analysis.mayRefuse);
    }

    /** A field may be read before all that is assigned to it has been met, so the code is followed until nothing is added. */
    private void settle(Class<?> from, String name, String descriptor, List<Provenance> given) {
        Map<String, Provenance> before;
        do {
            before = Map.copyOf(assigned);
            results.clear();
            follow(from, name, descriptor, given);
        } while (!before.equals(assigned));
    }

    private Provenance follow(Class<?> from, String name, String descriptor, List<Provenance> given) {
        Optional<Method> method = Dispatch.method(from, name, descriptor);
        Class<?> holder = method.<Class<?>>map(Method::getDeclaringClass).orElse(from);
        Call call = new Call(holder, name + descriptor, given);
        if (holder.getClassLoader() == null || results.putIfAbsent(call, Provenance.of(given)) != null) {
            return results.getOrDefault(call, Provenance.of(given));
        }
        int access = method.map(Method::getModifiers).orElse(name.equals(INITIALIZER) ? Modifier.STATIC : 0);
        MethodNode code = new MethodNode(access, name, descriptor, null, null);
        if (results.size() > MOST_CALLS
                || !Bytecode.visit(holder, name, descriptor, code)
                || code.instructions.size() == 0) {
            return lose(given, holder.getName() + "." + name);
        }
        try {
            Provenance result = MethodInterpreter.run(this, holder, code, given);
            results.put(call, result);
            return result;
        } catch (AnalyzerException e) {
            return lose(given, holder.getName() + "." + name);
        }
    }

    void noteThrow() {
        mayRefuse = true;
    }

    /** The function in a static field. It is known if the field is final and its class's initializer has made it of lambdas. */
    Provenance constant(String owner, String field) {
        if (LibraryCalls.isPlatform(owner)) {
            return Provenance.ofLambda(Provenance.Lambda.IDENTITY);
        }
        return Dispatch.holderOfFinal(load(owner), field)
                .map(holder -> initializer(holder).assigned.get(holder.getName() + "." + field))
                .filter(Provenance::isLambda)
                .orElse(Provenance.NOTHING);
    }

    /** The class is initialized once, whatever the callback does, so that has an analysis of its own. */
    private CallbackAnalysis initializer(Class<?> holder) {
        CallbackAnalysis own = initializers.get(holder);
        if (own == null) {
            own = new CallbackAnalysis(dispatch, entity, listener, initializers);
            initializers.put(holder, own);
            own.settle(holder, INITIALIZER, "()V", List.of());
        }
        return own;
    }

    Provenance putStatic(String owner, String field, Provenance value) {
        assigned.merge(load(owner).getName() + "." + field, value, Provenance::either);
        return put(owner, field, Provenance.NOTHING, value);
    }

    /** Code that cannot be read may change all that it is given. */
    Provenance lose(List<? extends Provenance> given, String where) {
        Provenance all = Provenance.of(given).opened();
        mayRefuse = true;
        changed.addAll(all.fields());
        unfollowed = all.entity() || all.isLambda() ? where : unfollowed;
        return all;
    }

    Provenance call(int opcode, String owner, String name, String descriptor, List<Provenance> given) {
        Provenance first = given.isEmpty() ? Provenance.NOTHING : given.get(0);
        Matcher woven = WOVEN.matcher(name);
        if (woven.matches()) {
            return given.size() == 1
                    ? get(owner, woven.group(1), first)
                    : put(owner, woven.group(1), first, given.get(1));
        }
        if (LibraryCalls.isHarmless(owner, name)) {
            return Provenance.NOTHING;
        }
        if (LibraryCalls.makesFunction(opcode, owner, descriptor)) {
            return functions.combined(opcode, owner, descriptor, given);
        }
        mayRefuse |= name.equals("orElseThrow");
        boolean givesFunction =
                LibraryCalls.isFunction(Type.getReturnType(descriptor)) && !LibraryCalls.isPlatform(owner);
        if (given.stream().noneMatch(Provenance::matters) && !givesFunction) {
            mayRefuse |= Stream.of(Type.getArgumentTypes(descriptor)).anyMatch(LibraryCalls::isFunction);
            mayRefuse |= !LibraryCalls.isPlatform(owner) || LibraryCalls.mayDoAnything(owner, name);
            return Provenance.NOTHING;
        }
        boolean onLambda = opcode == Opcodes.INVOKEINTERFACE && first.isLambda();
        if (onLambda
                && Dispatch.method(load(owner), name, descriptor)
                        .filter(Method::isDefault)
                        .isEmpty()) {
            return functions.run(first, Provenance.of(given.subList(1, given.size())));
        }
        if (LibraryCalls.mayDoAnything(owner, name)) {
            return lose(given, owner.replace('/', '.') + "." + name);
        }
        if (LibraryCalls.isPlatform(owner)) {
            return functions.throughJdk(opcode, owner, name, descriptor, given);
        }
        Class<?> type = load(owner);
        return onLambda || (opcode != Opcodes.INVOKEVIRTUAL && opcode != Opcodes.INVOKEINTERFACE)
                ? follow(type, name, descriptor, given)
                : dispatched(type, name, descriptor, given);
    }

    /** Follows each method that may override this one. An enum's constant is not changed by its own. */
    private Provenance dispatched(Class<?> type, String name, String descriptor, List<Provenance> given) {
        Provenance first = given.get(0);
        Class<?> own = !first.fields().isEmpty() ? null : first.entity() ? entity : first.listener() ? listener : null;
        List<Class<?>> receivers =
                own != null && type.isAssignableFrom(own) ? List.of(own) : dispatch.receivers(type, name, descriptor);
        return receivers.isEmpty()
                ? lose(given.subList(type.isEnum() ? 1 : 0, given.size()), type.getName() + "." + name)
                : Provenance.of(receivers.stream()
                        .map(real -> follow(real, name, descriptor, given))
                        .toList());
    }

    /** What is put into an object that the callback has made, or that the entity has, is followed further. Elsewhere it is out of sight. */
    void store(Provenance holder, Provenance value, String where) {
        changed.addAll(holder.fields());
        Provenance stored = new Provenance(1, value.entity(), false, value.fields(), value.lambdas());
        if (!holder.fields().isEmpty() && !value.isLambda()) {
            held = stored.equals(Provenance.NEW) ? held : held.or(stored);
        } else if (stored.matters()) {
            lose(List.of(stored), where);
        }
    }

    Provenance get(String owner, String field, Provenance holder) {
        if (!holder.entity() || !load(owner).isAssignableFrom(entity)) {
            return new Provenance(1, false, false, holder.fields(), Set.of()).opened();
        }
        read.add(field);
        return Provenance.ofField(field).or(assigned.getOrDefault(field, Provenance.NOTHING));
    }

    Provenance put(String owner, String field, Provenance holder, Provenance value) {
        if (holder.matters() && !holder.equals(Provenance.NEW) && load(owner).isAssignableFrom(entity)) {
            changed.addAll(holder.fields());
            changed.add(field);
            assigned.merge(field, value, Provenance::or);
        } else {
            store(holder, value, owner.replace('/', '.') + "." + field);
        }
        return Provenance.NOTHING;
    }

    private Class<?> load(String name) {
        try {
            return Class.forName(name.replace('/', '.'), false, entity.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            unfollowed = name;
            return Void.class;
        }
    }
}
