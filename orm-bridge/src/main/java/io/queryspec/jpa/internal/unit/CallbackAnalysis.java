package io.queryspec.jpa.internal.unit;

import io.queryspec.internal.model.Bytecode;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reads the bytecode of a callback, and of all that it may hand the entity to, to learn which of the entity's fields it
 * changes. It goes by types alone, so it may find a change where there is none, and it says so where it cannot follow.
 */
final class CallbackAnalysis extends MethodVisitor {

    /**
     * What a method does to an entity.
     *
     * @param fields those that it sets, or whose objects it may change in place
     * @param read those that it reads
     * @param unfollowed a call that may do anything; null if there is none
     */
    record Effects(
            Set<String> fields, Set<String> read, @Nullable String unfollowed) {}

    private static final int MOST_METHODS = 300;
    private static final Pattern WOVEN =
            Pattern.compile("(?:_persistence_|\\$\\$_hibernate_)(get|read|set|write)_(.+)");
    private static final Pattern PLATFORM = Pattern.compile("\\[.*|(java|javax|jdk|sun)/.*");
    private static final Pattern LOGGER = Pattern.compile(
            "(org/slf4j|org/jboss/logging|org/apache/(logging|commons/logging)|kotlin/jvm/internal)/.*");
    private static final Pattern ANYTHING = Pattern.compile(
            "java/lang/reflect/(Field\\.set.*|Method\\.invoke)|java/lang/invoke/(Method|Var)Handle\\..*|java/util/function/(Bi)?(Consumer|Function|UnaryOperator)\\..*");
    private static final Pattern MUTATING = Pattern.compile(
            "(add|remove|retain|clear|put|set|fill|sort|shuffle|reverse|replace|compute|merge|poll|pop|push|offer|arraycopy).*");
    private static final Pattern IMMUTABLE =
            Pattern.compile("java[./](lang[./](?!Object)|math[./]|time[./]|util[./]UUID).*");

    private final Class<?> entity;
    private final Set<String> visited = new HashSet<>();
    private final Set<String> written = new HashSet<>();
    private final Map<String, Class<?>> read = new HashMap<>();
    private boolean mutates;
    private @Nullable String unfollowed;

    private CallbackAnalysis(Class<?> entity) {
        super(Opcodes.ASM9);
        this.entity = entity;
    }

    static Effects of(Method method, Class<?> entity) {
        CallbackAnalysis analysis = new CallbackAnalysis(entity);
        Class<?> holder = method.getDeclaringClass();
        analysis.follow(holder, method.getName(), Type.getMethodDescriptor(method));
        if (holder.isAssignableFrom(entity)) {
            analysis.follow(entity, method.getName(), Type.getMethodDescriptor(method));
        }
        Set<String> fields = new HashSet<>(analysis.written);
        analysis.read.forEach((field, type) -> {
            // A collection, an array or an application's object may hold whatever was changed.
            if (analysis.mutates && isMutable(type)) {
                fields.add(field);
            }
        });
        return new Effects(fields, analysis.read.keySet(), analysis.unfollowed);
    }

    private static boolean isMutable(Class<?> type) {
        return !type.isPrimitive()
                && !type.isEnum()
                && !IMMUTABLE.matcher(type.getName()).matches();
    }

    private void follow(Class<?> from, String name, String descriptor) {
        Class<?> holder = from;
        while (holder != null && !name.equals("<init>") && declared(holder, name, descriptor) == null) {
            holder = holder.getSuperclass();
        }
        if (holder != null
                && (PLATFORM.matcher(Type.getInternalName(holder)).matches()
                        || !visited.add(holder.getName() + name + descriptor))) {
            return;
        }
        Method method = holder == null ? null : declared(holder, name, descriptor);
        if (holder == null
                || visited.size() > MOST_METHODS
                || (method != null && (method.getModifiers() & (Modifier.ABSTRACT | Modifier.NATIVE)) != 0)
                || !Bytecode.visit(holder, name, descriptor, this)) {
            unfollowed = from.getName() + "." + name;
        }
    }

    private static @Nullable Method declared(Class<?> holder, String name, String descriptor) {
        return Arrays.stream(holder.getDeclaredMethods())
                .filter(method -> method.getName().equals(name)
                        && Type.getMethodDescriptor(method).equals(descriptor))
                .findFirst()
                .orElse(null);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        boolean own = load(Type.getObjectType(owner)).isAssignableFrom(entity);
        if (opcode == Opcodes.GETFIELD && own) {
            read.put(name, load(Type.getType(descriptor)));
        } else if (opcode == Opcodes.PUTFIELD && own) {
            written.add(name);
        } else if (opcode == Opcodes.PUTFIELD) {
            mutates = true;
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        Matcher woven = WOVEN.matcher(name);
        if (woven.matches() && Type.getArgumentCount(descriptor) == 0) {
            read.put(woven.group(2), load(Type.getReturnType(descriptor)));
        } else if (woven.matches()) {
            visitFieldInsn(Opcodes.PUTFIELD, owner, woven.group(2), "I");
        } else if (ANYTHING.matcher(owner + "." + name).matches()) {
            unfollowed = owner.replace('/', '.') + "." + name;
        } else if (PLATFORM.matcher(owner).matches()) {
            if (MUTATING.matcher(name).matches() && (!IMMUTABLE.matcher(owner).matches() || name.equals("arraycopy"))) {
                mutates = true;
            }
        } else if (!LOGGER.matcher(owner).matches()) {
            call(opcode, load(Type.getObjectType(owner)), name, descriptor);
        }
    }

    private void call(int opcode, Class<?> owner, String name, String descriptor) {
        List<Class<?>> given = new ArrayList<>();
        Arrays.stream(Type.getArgumentTypes(descriptor)).map(this::load).forEach(given::add);
        boolean dispatched = opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE;
        if (owner.isAssignableFrom(entity)) {
            follow(dispatched ? entity : owner, name, descriptor);
        } else if (given.stream().anyMatch(type -> type.isAssignableFrom(entity) || type == Object[].class)) {
            follow(owner, name, descriptor);
        } else if ((dispatched || given.stream().anyMatch(CallbackAnalysis::isMutable))
                && read.values().stream().anyMatch(CallbackAnalysis::isMutable)) {
            // It gets no more than a part of the entity, so it can change no more than that.
            String before = unfollowed;
            follow(owner, name, descriptor);
            if (!Objects.equals(before, unfollowed)) {
                mutates = true;
                unfollowed = before;
            }
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        for (Object argument : arguments) {
            if (argument instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                boolean dispatched =
                        target.getTag() == Opcodes.H_INVOKEVIRTUAL || target.getTag() == Opcodes.H_INVOKEINTERFACE;
                visitMethodInsn(
                        dispatched ? Opcodes.INVOKEVIRTUAL : Opcodes.INVOKESTATIC,
                        target.getOwner(),
                        target.getName(),
                        target.getDesc(),
                        false);
            }
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= Opcodes.IASTORE
                && opcode <= Opcodes.SASTORE
                && read.values().stream().anyMatch(Class::isArray)) {
            mutates = true;
        }
    }

    private Class<?> load(Type type) {
        try {
            return MethodType.fromMethodDescriptorString("()" + type.getDescriptor(), entity.getClassLoader())
                    .returnType();
        } catch (TypeNotPresentException | LinkageError e) {
            return Object.class;
        }
    }
}
