package io.queryspec.jpa.internal.unit;

import io.queryspec.internal.reflect.Bytecode;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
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
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.SourceInterpreter;

/**
 * Follows the entity and its fields through the bytecode of a callback, and of all that it hands them to, to learn which
 * fields it changes. It says so where it cannot follow.
 */
final class CallbackAnalysis extends Interpreter<Provenance> {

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
    private static final Pattern WOVEN =
            Pattern.compile("(?:_persistence_|\\$\\$_hibernate_)(?:get|read|set|write)_(.+)");

    private static final Provenance MADE = Provenance.ofField(Provenance.MADE);

    private final Dispatch dispatch;
    private final Class<?> entity;
    private final Class<?> listener;
    private final SourceInterpreter sizes = new SourceInterpreter();
    private final Map<Call, Provenance> results = new HashMap<>();
    private final Map<String, Provenance> assigned = new HashMap<>();
    private final Set<String> changed = new HashSet<>();
    private final Set<String> read = new HashSet<>();
    private final Deque<List<Provenance>> arguments = new ArrayDeque<>();
    private final Deque<List<Provenance>> returned = new ArrayDeque<>();
    private Provenance held = Provenance.NOTHING;
    private @Nullable String unfollowed;
    private boolean mayRefuse;

    private CallbackAnalysis(Dispatch dispatch, Class<?> entity, Class<?> listener) {
        super(Opcodes.ASM9);
        this.dispatch = dispatch;
        this.entity = entity;
        this.listener = listener;
    }

    /** {@code receiver} is the entity, or the listener, that the method is called on. */
    static Effects of(Method method, Class<?> receiver, Class<?> entity, Dispatch dispatch) {
        CallbackAnalysis analysis = new CallbackAnalysis(dispatch, entity, receiver);
        List<Provenance> given = new ArrayList<>(
                Modifier.isStatic(method.getModifiers())
                        ? List.of()
                        : List.of(receiver == entity ? Provenance.ENTITY : Provenance.LISTENER));
        given.addAll(Collections.nCopies(method.getParameterCount(), Provenance.ENTITY));
        analysis.follow(
                Modifier.isPrivate(method.getModifiers()) ? method.getDeclaringClass() : receiver,
                method.getName(),
                Type.getMethodDescriptor(method),
                given);
        if (analysis.changed.contains(Provenance.HELD) && analysis.held.matters()) {
            analysis.lose(List.of(analysis.held), "an object that it makes");
        }
        return new Effects(analysis.changed, analysis.read, analysis.unfollowed, analysis.mayRefuse);
    }

    private Provenance follow(Class<?> from, String name, String descriptor, List<Provenance> given) {
        Optional<Method> method = Dispatch.method(from, name, descriptor);
        Class<?> holder = method.<Class<?>>map(Method::getDeclaringClass).orElse(from);
        Call call = new Call(holder, name + descriptor, given);
        if (holder.getClassLoader() == null || results.putIfAbsent(call, Provenance.of(given)) != null) {
            return results.getOrDefault(call, Provenance.of(given));
        }
        MethodNode code = new MethodNode(method.map(Method::getModifiers).orElse(0), name, descriptor, null, null);
        if (results.size() > MOST_CALLS
                || !Bytecode.visit(holder, name, descriptor, code)
                || code.instructions.size() == 0) {
            return lose(given, holder.getName() + "." + name);
        }
        arguments.push(new ArrayList<>(given));
        returned.push(new ArrayList<>());
        try {
            new Analyzer<>(this).analyze(Type.getInternalName(holder), code);
        } catch (AnalyzerException e) {
            lose(given, holder.getName() + "." + name);
        }
        arguments.pop();
        Provenance result = returned.pop().stream().reduce(this::merge).orElse(Provenance.NOTHING);
        results.put(call, result);
        return result;
    }

    /** Code that cannot be read may change all that it is given. */
    private Provenance lose(List<? extends Provenance> given, String where) {
        Provenance all = Provenance.of(given).opened();
        mayRefuse = true;
        changed.addAll(all.fields());
        unfollowed = all.entity() || all.isLambda() ? where : unfollowed;
        return all;
    }

    private Provenance call(int opcode, String owner, String name, String descriptor, List<Provenance> given) {
        Provenance first = given.isEmpty() ? Provenance.NOTHING : given.get(0);
        Matcher woven = WOVEN.matcher(name);
        if (woven.matches()) {
            return given.size() == 1
                    ? get(owner, woven.group(1), first)
                    : put(owner, woven.group(1), first, given.get(1));
        }
        if (LibraryCalls.isHarmless(owner)) {
            return Provenance.NOTHING;
        }
        if (LibraryCalls.makesFunction(owner, name)) {
            return functions(descriptor, given).or(Provenance.ofLambda(Provenance.Lambda.IDENTITY));
        }
        mayRefuse |= name.equals("orElseThrow");
        if (given.stream().noneMatch(Provenance::matters)) {
            mayRefuse |= Stream.of(Type.getArgumentTypes(descriptor)).anyMatch(LibraryCalls::isAction);
            mayRefuse |= !LibraryCalls.isPlatform(owner) || LibraryCalls.mayDoAnything(owner, name);
            return Provenance.NOTHING;
        }
        if (opcode == Opcodes.INVOKEINTERFACE && first.isLambda()) {
            return run(first, Provenance.of(given.subList(1, given.size())));
        }
        if (LibraryCalls.mayDoAnything(owner, name)) {
            return lose(given, owner.replace('/', '.') + "." + name);
        }
        if (LibraryCalls.isPlatform(owner)) {
            return platform(owner, name, descriptor, given);
        }
        Class<?> type = load(owner);
        if (opcode != Opcodes.INVOKEVIRTUAL && opcode != Opcodes.INVOKEINTERFACE) {
            return follow(type, name, descriptor, given);
        }
        Class<?> own = first.entity() ? entity : first.listener() ? listener : null;
        List<Class<?>> receivers =
                own != null && type.isAssignableFrom(own) ? List.of(own) : dispatch.receivers(type, name, descriptor);
        return receivers.isEmpty()
                ? lose(given, type.getName() + "." + name)
                : Provenance.of(receivers.stream()
                        .map(real -> follow(real, name, descriptor, given))
                        .toList());
    }

    /** What is put into an object that the callback has made, or that the entity has, is followed further. Elsewhere it is out of sight. */
    private void store(Provenance holder, Provenance value, String where) {
        changed.addAll(holder.fields());
        Provenance stored = new Provenance(1, value.entity(), false, value.fields(), value.lambdas());
        if (!holder.fields().isEmpty() && !value.isLambda()) {
            held = stored.equals(MADE) ? held : held.or(stored);
        } else if (stored.matters()) {
            lose(List.of(stored), where);
        }
    }

    /** The JDK changes only what a method is called on, or gets first. It may hand anything to a lambda, or back. */
    private Provenance platform(String owner, String name, String descriptor, List<Provenance> given) {
        if (LibraryCalls.mutates(name)) {
            List<Provenance> others = new ArrayList<>(given);
            Provenance target = others.remove(name.equals("arraycopy") ? 2 : 0);
            others.removeIf(value -> value.isLambda() || name.startsWith("remove") || name.startsWith("retain"));
            store(target, Provenance.of(others), owner.replace('/', '.') + "." + name);
        }
        Provenance functions = functions(descriptor, given);
        Provenance result = functions.withoutLambdas();
        Provenance data;
        // Each function in a collector may be given what another has returned.
        do {
            data = result.withoutLambdas().opened();
            result = result.or(data).or(run(functions, data));
        } while (LibraryCalls.namesCollector(descriptor) && !data.equals(result.withoutLambdas()));
        return result;
    }

    /** All the arguments, with an unknown function for each that was made elsewhere. */
    private static Provenance functions(String descriptor, List<Provenance> given) {
        Type[] parameters = Type.getArgumentTypes(descriptor);
        Provenance all = Provenance.of(given);
        for (int i = 0; i < parameters.length; i++) {
            if (LibraryCalls.isAction(parameters[i])
                    && !given.get(given.size() - parameters.length + i).isLambda()) {
                return all.or(Provenance.ofLambda(Provenance.Lambda.UNKNOWN));
            }
        }
        return all;
    }

    private Provenance run(Provenance function, Provenance each) {
        return Provenance.of(
                function.lambdas().stream().map(lambda -> run(lambda, each)).toList());
    }

    private Provenance run(Provenance.Lambda lambda, Provenance each) {
        Handle code = lambda.code();
        if (code == null) {
            return lose(List.of(each), "a function that it has not made");
        }
        int opcode = switch (code.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEVIRTUAL;
            default -> Opcodes.INVOKESPECIAL;
        };
        List<Provenance> given = new ArrayList<>(lambda.captured());
        while (given.size() < Type.getArgumentCount(code.getDesc()) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1)) {
            given.add(each);
        }
        return call(opcode, code.getOwner(), code.getName(), code.getDesc(), given);
    }

    private Provenance get(String owner, String field, Provenance holder) {
        if (!holder.entity() || !load(owner).isAssignableFrom(entity)) {
            return new Provenance(1, false, false, holder.fields(), Set.of()).opened();
        }
        read.add(field);
        return Provenance.ofField(field).or(assigned.getOrDefault(field, Provenance.NOTHING));
    }

    private Provenance put(String owner, String field, Provenance holder, Provenance value) {
        if (holder.matters() && !holder.equals(MADE) && load(owner).isAssignableFrom(entity)) {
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

    @Override
    public @Nullable Provenance newValue(@Nullable Type type) {
        return Type.VOID_TYPE.equals(type) ? null : Provenance.sized(type == null ? 1 : type.getSize());
    }

    @Override
    public Provenance newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return arguments.element().remove(0).as(type);
    }

    @Override
    public Provenance newOperation(AbstractInsnNode instruction) {
        return instruction.getOpcode() == Opcodes.NEW
                ? MADE
                : Provenance.sized(sizes.newOperation(instruction).getSize());
    }

    @Override
    public Provenance copyOperation(AbstractInsnNode instruction, Provenance value) {
        return value;
    }

    @Override
    public Provenance unaryOperation(AbstractInsnNode instruction, Provenance value) {
        mayRefuse |= instruction.getOpcode() == Opcodes.ATHROW;
        if (instruction instanceof FieldInsnNode field) {
            return field.getOpcode() == Opcodes.GETFIELD
                    ? get(field.owner, field.name, value).as(Type.getType(field.desc))
                    : put(field.owner, field.name, Provenance.NOTHING, value);
        }
        if (instruction.getOpcode() == Opcodes.ANEWARRAY) {
            return MADE;
        }
        return instruction instanceof TypeInsnNode cast && cast.getOpcode() == Opcodes.CHECKCAST
                ? value.as(Type.getObjectType(cast.desc))
                : Provenance.sized(sizes.unaryOperation(instruction, null).getSize());
    }

    @Override
    public Provenance binaryOperation(AbstractInsnNode instruction, Provenance first, Provenance second) {
        if (instruction instanceof FieldInsnNode field) {
            return put(field.owner, field.name, first, second);
        }
        return instruction.getOpcode() == Opcodes.AALOAD
                ? first.opened()
                : Provenance.sized(
                        sizes.binaryOperation(instruction, null, null).getSize());
    }

    /** A store into an array. */
    @Override
    public Provenance ternaryOperation(
            AbstractInsnNode instruction, Provenance array, Provenance index, Provenance value) {
        store(array, value, "an array");
        return Provenance.NOTHING;
    }

    @Override
    public Provenance naryOperation(AbstractInsnNode instruction, List<? extends Provenance> values) {
        if (instruction instanceof MethodInsnNode method) {
            Type result = Type.getReturnType(method.desc);
            return call(method.getOpcode(), method.owner, method.name, method.desc, List.copyOf(values))
                    .as(result);
        }
        if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            return dynamic.bsm.getOwner().endsWith("LambdaMetafactory")
                    ? lambda((Handle) dynamic.bsmArgs[1], List.copyOf(values))
                    : Provenance.sized(Type.getReturnType(dynamic.desc).getSize());
        }
        return Provenance.NOTHING;
    }

    /** One that a loop wraps around itself would have no end. */
    private Provenance lambda(Handle code, List<Provenance> captured) {
        if (captured.stream().noneMatch(value -> value.holds(code))) {
            return Provenance.ofLambda(new Provenance.Lambda(code, captured));
        }
        lose(captured, "a lambda that holds another of its kind");
        return Provenance.ofLambda(Provenance.Lambda.UNKNOWN);
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Provenance value, Provenance expected) {
        returned.element().add(value);
    }

    @Override
    public Provenance merge(Provenance first, Provenance second) {
        Provenance either = first.or(second);
        return first.isLambda() == second.isLambda()
                ? either
                : either.or(Provenance.ofLambda(Provenance.Lambda.UNKNOWN));
    }
}
