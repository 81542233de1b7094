package io.queryspec.internal.reflect;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
     * @param read the components whose arguments it looks at
     * @param changed those that may get another value than their argument, or a copy of it
     */
    public record Findings(Set<String> read, Set<String> changed) {}

    private final Map<Integer, RecordComponent> parameters = new HashMap<>();
    private final Set<String> read = new HashSet<>();
    private final Set<String> changed = new HashSet<>();

    // Of the statement so far.
    private final Set<Integer> loaded = new HashSet<>();
    private boolean onlyLoads = true;
    private boolean harmless = true;
    private boolean awaitsGuard;

    private ConstructorAnalysis(Class<?> record) {
        super(Opcodes.ASM9);
        int variable = 1;
        for (RecordComponent component : record.getRecordComponents()) {
            parameters.put(variable, component);
            variable += Type.getType(component.getType()).getSize();
        }
    }

    /** Finds nothing in a class that is no record, since its constructors are not run. */
    public static Findings of(Class<?> type) {
        if (!type.isRecord()) {
            return new Findings(Set.of(), Set.of());
        }
        ConstructorAnalysis analysis = new ConstructorAnalysis(type);
        if (!Bytecode.visit(type, "<init>", Type.getConstructorDescriptor(Assembly.canonical(type)), analysis)) {
            analysis.parameters.values().forEach(component -> analysis.changed.add(component.getName()));
            analysis.read.addAll(analysis.changed);
        }
        return new Findings(Set.copyOf(analysis.read), Set.copyOf(analysis.changed));
    }

    private Stream<RecordComponent> loadedComponents() {
        return loaded.stream().filter(parameters::containsKey).map(parameters::get);
    }

    /** {@code target} is the component that the statement assigns to; null if it assigns to none. */
    private void endStatement(@Nullable String target) {
        boolean own = loaded.size() == 1
                && loadedComponents().anyMatch(only -> only.getName().equals(target));
        if (!own || !onlyLoads) {
            loadedComponents().forEach(component -> read.add(component.getName()));
        }
        if (target != null && !(own && harmless && !awaitsGuard)) {
            changed.add(target);
        }
        loaded.clear();
        onlyLoads = true;
        harmless = true;
        awaitsGuard = false;
    }

    /** A statement without a result may have changed a list in place. */
    private void endCall() {
        loadedComponents()
                .filter(component -> !harmless && isContainer(component.getType()))
                .forEach(component -> changed.add(component.getName()));
        endStatement(null);
    }

    private static boolean isContainer(Class<?> type) {
        return type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    private void instruction(boolean known) {
        onlyLoads = false;
        harmless &= known && !awaitsGuard;
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        if (opcode >= Opcodes.ISTORE) {
            RecordComponent component = parameters.get(variable);
            endStatement(component == null ? null : component.getName());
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
        if (opcode == Opcodes.PUTFIELD) {
            endStatement(name);
        } else {
            instruction(false);
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        boolean guards = GetterAnalysis.GUARDING.matcher(owner + "." + name).matches();
        awaitsGuard &= !guards;
        instruction(guards || GetterAnalysis.copies(owner, name, descriptor));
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
        if (opcode == Opcodes.ATHROW) {
            endStatement(null);
        }
    }

    @Override
    public void visitLdcInsn(Object constant) {
        instruction(constant instanceof String);
        awaitsGuard = true;
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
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
        instruction(false);
    }

    @Override
    public void visitLookupSwitchInsn(Label fallback, int[] keys, Label[] labels) {
        instruction(false);
    }
}
