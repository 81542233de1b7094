package io.queryspec.internal.reflect;

import static java.util.stream.Collectors.toSet;

import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reads a record's canonical constructor to learn which components keep the value that it was given. It takes the
 * code a statement at a time, and whatever is not known to be harmless counts as a change.
 */
public final class ConstructorAnalysis extends MethodVisitor {
    /**
     * What a constructor does beyond assigning.
     *
     * @param guarded the components whose arguments it checks for null or copies
     * @param read those that it does more with
     * @param changed those that may get another value than their argument, each with the arguments that may decide it
     */
    public record Findings(Set<String> guarded, Set<String> read, Map<String, Set<String>> changed) {}

    private static final Pattern CHANGING =
            Pattern.compile("(set|add|put|remove|retain|replace|clear|compute|merge|poll)\\w*");

    private final String ownName;
    private final Map<Integer, RecordComponent> parameters = new HashMap<>();
    private final Set<String> read = new HashSet<>();
    private final Set<String> guarded = new HashSet<>();
    private final Map<String, Set<String>> changed = new HashMap<>();
    /** What has gone into a local variable or a branch, and so may decide all that follows. */
    private final Set<String> spread = new HashSet<>();

    // Of the statement so far.
    private final Set<Integer> loaded = new HashSet<>();
    private boolean onlyLoads = true;
    private boolean harmless = true;
    private boolean branches;
    private boolean awaitsGuard;
    private boolean callsChanger;
    /** How often {@code this} has been loaded, less its uses for the record's own fields. */
    private int looseThis;

    private boolean afterThis;

    private ConstructorAnalysis(Class<?> record) {
        super(Opcodes.ASM9);
        ownName = Type.getInternalName(record);
        int variable = 1;
        for (RecordComponent component : record.getRecordComponents()) {
            parameters.put(variable, component);
            variable += Type.getType(component.getType()).getSize();
        }
    }

    /** Finds nothing in a class that is no record, since its constructors are not run. */
    public static Findings of(Class<?> type) {
        if (!type.isRecord()) {
            return new Findings(Set.of(), Set.of(), Map.of());
        }
        ConstructorAnalysis analysis = new ConstructorAnalysis(type);
        if (!Bytecode.visit(type, "<init>", Type.getConstructorDescriptor(Assembly.canonical(type)), analysis)) {
            analysis.parameters.values().forEach(component -> analysis.read.add(component.getName()));
            analysis.read.forEach(name -> analysis.changed.put(name, analysis.read));
        }
        return new Findings(analysis.guarded, analysis.read, analysis.changed);
    }

    private Stream<RecordComponent> loadedComponents() {
        return loaded.stream().filter(parameters::containsKey).map(parameters::get);
    }

    private Set<String> loadedNames() {
        return loadedComponents().map(RecordComponent::getName).collect(toSet());
    }

    private boolean isHarmless() {
        return harmless && !awaitsGuard && loaded.size() <= 1;
    }

    private void change(String component) {
        Set<String> sources = changed.computeIfAbsent(component, unused -> new HashSet<>(Set.of(component)));
        Stream.concat(loadedNames().stream(), spread.stream())
                .flatMap(name -> changed.getOrDefault(name, Set.of(name)).stream())
                .toList()
                .forEach(sources::add);
    }

    /** {@code target} is null for a local variable. */
    private void endAssignment(@Nullable String target) {
        loadAllIfShared();
        if (callsChanger) {
            changeInPlace(ConstructorAnalysis::isMutable);
        }
        boolean keeps = target != null && isHarmless() && loadedNames().equals(Set.of(target));
        if (!keeps && target != null) {
            change(target);
        }
        if (!keeps && (target == null || branches)) {
            spread.addAll(loadedNames());
        }
        endStatement(keeps);
    }

    /** A method that is given the record itself may read all of it. */
    private void loadAllIfShared() {
        if (looseThis > 0) {
            loaded.addAll(parameters.keySet());
            harmless = false;
        }
    }

    /** A local variable may hold any object that has been spread. */
    private void changeInPlace(Predicate<Class<?>> changeable) {
        boolean local = !parameters.keySet().containsAll(loaded);
        parameters.entrySet().stream()
                .filter(each -> changeable.test(each.getValue().getType())
                        && (loaded.contains(each.getKey())
                                || (local && spread.contains(each.getValue().getName()))))
                .forEach(each -> change(each.getValue().getName()));
    }

    /** A statement without a result may have changed an object in place. */
    private void endCall() {
        loadAllIfShared();
        if (!isHarmless()) {
            changeInPlace(ConstructorAnalysis::isMutable);
        }
        if (branches) {
            spread.addAll(loadedNames());
        }
        endStatement(isHarmless());
    }

    private void endStatement(boolean onlyGuards) {
        loadAllIfShared();
        if (!onlyGuards || !onlyLoads) {
            (onlyGuards ? guarded : read).addAll(loadedNames());
        }
        loaded.clear();
        onlyLoads = true;
        harmless = true;
        branches = false;
        awaitsGuard = false;
        callsChanger = false;
        looseThis = 0;
    }

    private static boolean isMutable(Class<?> type) {
        return type.isArray()
                || !(type.isPrimitive()
                        || type.isEnum()
                        || type == UUID.class
                        || type.getPackageName().matches("java\\.(lang|math|time)"));
    }

    private void instruction(boolean known) {
        afterThis = false;
        onlyLoads = false;
        harmless &= known && !awaitsGuard;
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        afterThis = variable == 0;
        looseThis += afterThis ? 1 : 0;
        if (opcode >= Opcodes.ISTORE) {
            RecordComponent component = parameters.get(variable);
            endAssignment(component == null ? null : component.getName());
        } else if (variable != 0) {
            loaded.add(variable);
        }
    }

    @Override
    public void visitIincInsn(int variable, int increment) {
        visitVarInsn(Opcodes.ILOAD, variable);
        instruction(false);
        visitVarInsn(Opcodes.ISTORE, variable);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        if (opcode == Opcodes.PUTFIELD && !owner.equals(ownName)) {
            instruction(false);
            endCall();
            return;
        }
        if (opcode == Opcodes.PUTFIELD) {
            looseThis--;
            endAssignment(name);
            return;
        }
        if (opcode == Opcodes.GETFIELD && afterThis) {
            looseThis--;
            parameters.forEach((variable, component) -> {
                if (component.getName().equals(name)) {
                    loaded.add(variable);
                }
            });
        }
        instruction(false);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        boolean guards = GetterAnalysis.GUARDING.matcher(owner + "." + name).matches();
        awaitsGuard &= !guards;
        instruction(guards || GetterAnalysis.copies(owner, name, descriptor));
        callsChanger |= CHANGING.matcher(name).matches() && !owner.matches("java/(lang|math|time)/.*");
        looseThis -= name.equals("<init>") && owner.equals("java/lang/Record") ? 1 : 0;
        if (descriptor.endsWith(")V") && (!name.equals("<init>") || owner.equals("java/lang/Record"))) {
            endCall();
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == Opcodes.POP) {
            endCall();
            return;
        }
        instruction(opcode != Opcodes.ACONST_NULL && GetterAnalysis.HARMLESS.contains(opcode));
        // The statement may go on, as it does after filling the array of a call's arguments.
        if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            changeInPlace(Class::isArray);
        }
        if (opcode == Opcodes.ATHROW) {
            endStatement(false);
        }
    }

    @Override
    public void visitLdcInsn(Object constant) {
        instruction(constant instanceof String);
        awaitsGuard = true;
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        branches = true;
        visitInsn(opcode);
    }

    @Override
    public void visitTypeInsn(int opcode, String name) {
        visitInsn(opcode);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        instruction(false);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        instruction(false);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label fallback, Label... labels) {
        branches = true;
        instruction(false);
    }

    @Override
    public void visitLookupSwitchInsn(Label fallback, int[] keys, Label[] labels) {
        branches = true;
        instruction(false);
    }
}
