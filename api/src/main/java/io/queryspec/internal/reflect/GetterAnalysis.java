package io.queryspec.internal.reflect;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Reads a getter's bytecode to learn whether it returns its field as it is. Only then may a column stand in for it.
 * Trying the getter on sample values would miss one that masks only some, so whatever is not known to be harmless
 * counts as a change.
 */
public final class GetterAnalysis extends MethodVisitor {
    /**
     * What a getter does.
     *
     * @param transparent it returns the field, a copy of it, or an {@code Optional} of it
     * @param fieldsRead the fields that it and the object's methods that it calls read
     * @param sharesThis it hands the object to other code, which may read any field
     */
    public record Findings(boolean transparent, Set<String> fieldsRead, boolean sharesThis) {}

    private static final Pattern COPYING = Pattern.compile(
            "java/util/(Collections\\.(unmodifiable|empty)\\w+|(List|Set|Map)\\.(copyOf|of)|Optional\\.(ofNullable|of|empty)"
                    + "|(ArrayList|LinkedList|HashSet|LinkedHashSet|HashMap|LinkedHashMap|Date)\\.<init>|Date\\.getTime|Arrays\\.copyOf)"
                    + "|kotlin/collections/(Collections|Maps)Kt\\.to(Mutable)?(List|Set|Map)"
                    + "|java/lang/\\w+\\.valueOf|(java/|\\[).*\\.clone");
    private static final Pattern UNBOXING = Pattern.compile(
            "(?i)java/lang/(?:Integer\\.int|Character\\.char|(Boolean|Byte|Short|Long|Float|Double)\\.\\1)Value");

    /** These throw at a null and change nothing. Kotlin's guard a {@code lateinit} and a {@code !!}. */
    static final Pattern GUARDING = Pattern.compile(
            "java/util/Objects\\.requireNonNull|kotlin/jvm/internal/Intrinsics\\.(throwUninitializedPropertyAccessException|checkNotNull\\w*|checkExpressionValueIsNotNull)");

    static final Pattern WOVEN_READ = Pattern.compile("(?:_persistence_get_|\\$\\$_hibernate_read_)(.+)");
    static final Set<Integer> HARMLESS = Set.of(
            Opcodes.ACONST_NULL,
            Opcodes.DUP,
            Opcodes.ARRAYLENGTH,
            Opcodes.ARETURN,
            Opcodes.IRETURN,
            Opcodes.LRETURN,
            Opcodes.FRETURN,
            Opcodes.DRETURN,
            Opcodes.IFNULL,
            Opcodes.IFNONNULL,
            Opcodes.GOTO,
            Opcodes.NEW,
            Opcodes.CHECKCAST);

    private final Class<?> type;
    private final Set<String> ownClasses = new HashSet<>();
    private final Set<Method> visited = new HashSet<>();
    private final Set<String> fields = new HashSet<>();
    private boolean harmless = true;

    /** A text has been loaded or a value dropped, which is harmless only on the way to a guard. */
    private boolean awaitsGuard;

    private boolean sharesThis;

    private GetterAnalysis(Class<?> type) {
        super(Opcodes.ASM9);
        this.type = type;
        Hierarchy.supertypes(type).forEach(holder -> ownClasses.add(internalName(holder)));
    }

    public static Findings of(Accessor accessor, Class<?> type) {
        Accessor.Derivation derivation = accessor.derivation();
        if (derivation != null) {
            Findings base = of(derivation.base(), type);
            return new Findings(false, base.fieldsRead(), base.sharesThis());
        }
        Method getter = accessor.getter();
        // An abstract getter is judged where a subtype implements it.
        if (getter == null || !accessor.usesGetter() || Modifier.isAbstract(getter.getModifiers())) {
            return new Findings(true, Set.of(accessor.name()), false);
        }
        GetterAnalysis analysis = new GetterAnalysis(type);
        analysis.read(type, getter.getName(), org.objectweb.asm.Type.getMethodDescriptor(getter));
        boolean ownField = accessor.field() == null
                ? analysis.fields.size() == 1
                : analysis.fields.equals(Set.of(accessor.name()));
        return new Findings(
                analysis.harmless && !analysis.awaitsGuard && ownField && keepsType(getter, accessor.field()),
                Set.copyOf(analysis.fields),
                analysis.sharesThis);
    }

    /** The name of the field that a getter returns as it is, whatever its own name; null if there is none. */
    public static @Nullable String returnedField(Accessor accessor, Class<?> type) {
        Findings findings = of(accessor, type);
        Method getter = accessor.getter();
        return !findings.transparent()
                ? null
                : Hierarchy.supertypes(type).stream()
                        .flatMap(holder -> Arrays.stream(holder.getDeclaredFields()))
                        .filter(field -> findings.fieldsRead().contains(field.getName()))
                        .findFirst()
                        .filter(field -> getter == null || !accessor.usesGetter() || keepsType(getter, field))
                        .map(Field::getName)
                        .orElse(null);
    }

    /** The calls that copy can also convert, as {@code Integer.valueOf(text)} and {@code date.getTime()} do. */
    private static boolean keepsType(Method getter, @Nullable Field field) {
        if (field == null || getter.getReturnType() == Optional.class) {
            return true;
        }
        Class<?> returned = MethodType.methodType(getter.getReturnType()).wrap().returnType();
        Class<?> held = MethodType.methodType(field.getType()).wrap().returnType();
        return returned.isAssignableFrom(held)
                || held.isAssignableFrom(returned)
                || (Collection.class.isAssignableFrom(returned) && Collection.class.isAssignableFrom(held));
    }

    /** Reads what a call on this object runs. One that is {@code fixed}, as that of {@code super} is, reaches no override. */
    private void follow(String owner, String name, String descriptor, boolean fixed) {
        Class<?> named = Hierarchy.supertypes(type).stream()
                .filter(holder -> internalName(holder).equals(owner))
                .findFirst()
                .orElseThrow();
        boolean own = find(named, name, descriptor)
                .filter(method -> Modifier.isPrivate(method.getModifiers()))
                .isPresent();
        read(fixed || own ? named : type, name, descriptor);
    }

    private static String internalName(Class<?> type) {
        return type.getName().replace('.', '/');
    }

    private static Optional<Method> find(Class<?> from, String name, String descriptor) {
        return Hierarchy.supertypes(from).stream()
                .flatMap(holder -> Arrays.stream(holder.getDeclaredMethods()))
                .filter(method -> method.getName().equals(name)
                        && org.objectweb.asm.Type.getMethodDescriptor(method).equals(descriptor))
                .findFirst();
    }

    private void read(Class<?> from, String name, String descriptor) {
        Method method = find(from, name, descriptor).orElse(null);
        // One of the JDK's, such as toString, may call any other.
        sharesThis |= method == null && !name.equals("<init>");
        if (method == null || !visited.add(method)) {
            return;
        }
        MethodNode code = new MethodNode(Opcodes.ASM9, method.getModifiers(), name, descriptor, null, null);
        boolean readable = Bytecode.visit(method.getDeclaringClass(), name, descriptor, code);
        code.accept(this);
        harmless &= readable;
        sharesThis |= !readable || ThisEscape.isIn(code, ownClasses);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        if ((opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD) && ownClasses.contains(owner)) {
            fields.add(name);
        } else {
            harmless = false;
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (GUARDING.matcher(owner + "." + name).matches()) {
            awaitsGuard = false;
            return;
        }
        harmless &= !awaitsGuard;
        Matcher woven = WOVEN_READ.matcher(name);
        if (woven.matches()) {
            fields.add(woven.group(1));
        } else if (ownClasses.contains(owner)) {
            harmless = false;
            follow(owner, name, descriptor, opcode == Opcodes.INVOKESPECIAL || opcode == Opcodes.INVOKESTATIC);
        } else if (!UNBOXING.matcher(owner + "." + name).matches()) {
            harmless &= copies(owner, name, descriptor);
        }
    }

    static boolean copies(String owner, String name, String descriptor) {
        // "new Date()" is the time now, and no copy.
        return COPYING.matcher(owner + "." + name).matches()
                && !(owner + descriptor).equals("java/util/Date()V")
                && !(name.equals("valueOf") && (owner.equals("java/lang/String") || descriptor.startsWith("(L")));
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        harmless = false;
        for (Object argument : arguments) {
            if (argument instanceof Handle lambda && ownClasses.contains(lambda.getOwner())) {
                follow(
                        lambda.getOwner(),
                        lambda.getName(),
                        lambda.getDesc(),
                        lambda.getTag() == Opcodes.H_INVOKESPECIAL || lambda.getTag() == Opcodes.H_INVOKESTATIC);
            }
        }
    }

    @Override
    public void visitInsn(int opcode) {
        harmless &= !awaitsGuard && (opcode == Opcodes.POP || HARMLESS.contains(opcode));
        awaitsGuard = opcode == Opcodes.POP;
    }

    @Override
    public void visitJumpInsn(int opcode, org.objectweb.asm.Label label) {
        visitInsn(opcode);
    }

    @Override
    public void visitTypeInsn(int opcode, String name) {
        visitInsn(opcode);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        harmless = false;
    }

    @Override
    public void visitLdcInsn(Object constant) {
        harmless &= constant instanceof String;
        awaitsGuard = true;
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        harmless &= !awaitsGuard;
    }

    @Override
    public void visitIincInsn(int variable, int increment) {
        harmless = false;
    }

    @Override
    public void visitTableSwitchInsn(
            int min, int max, org.objectweb.asm.Label fallback, org.objectweb.asm.Label... labels) {
        harmless = false;
    }

    @Override
    public void visitLookupSwitchInsn(org.objectweb.asm.Label fallback, int[] keys, org.objectweb.asm.Label[] labels) {
        harmless = false;
    }
}
