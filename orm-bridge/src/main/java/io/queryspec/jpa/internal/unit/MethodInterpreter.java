package io.queryspec.jpa.internal.unit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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

/** Takes a {@link CallbackAnalysis} through the instructions of one method. */
final class MethodInterpreter extends Interpreter<Provenance> {
    private final CallbackAnalysis analysis;
    private final SourceInterpreter sizes = new SourceInterpreter();
    private final Deque<Provenance> arguments;
    private final List<Provenance> returned = new ArrayList<>();

    private MethodInterpreter(CallbackAnalysis analysis, List<Provenance> arguments) {
        super(Opcodes.ASM9);
        this.analysis = analysis;
        this.arguments = new ArrayDeque<>(arguments);
    }

    /** Gives what the method may return. */
    static Provenance run(CallbackAnalysis analysis, Class<?> holder, MethodNode code, List<Provenance> arguments)
            throws AnalyzerException {
        MethodInterpreter interpreter = new MethodInterpreter(analysis, arguments);
        new Analyzer<>(interpreter).analyze(Type.getInternalName(holder), code);
        return interpreter.returned.stream().reduce(Provenance::either).orElse(Provenance.NOTHING);
    }

    @Override
    public @Nullable Provenance newValue(@Nullable Type type) {
        return Type.VOID_TYPE.equals(type) ? null : Provenance.sized(type == null ? 1 : type.getSize());
    }

    @Override
    public Provenance newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return arguments.remove().as(type);
    }

    @Override
    public Provenance newOperation(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode field && LibraryCalls.isFunction(Type.getType(field.desc))) {
            return analysis.constant(field.owner, field.name);
        }
        return instruction.getOpcode() == Opcodes.NEW
                ? Provenance.NEW
                : Provenance.sized(sizes.newOperation(instruction).getSize());
    }

    @Override
    public Provenance copyOperation(AbstractInsnNode instruction, Provenance value) {
        return value;
    }

    @Override
    public Provenance unaryOperation(AbstractInsnNode instruction, Provenance value) {
        if (instruction.getOpcode() == Opcodes.ATHROW) {
            analysis.noteThrow();
        }
        if (instruction instanceof FieldInsnNode field) {
            return field.getOpcode() == Opcodes.GETFIELD
                    ? analysis.get(field.owner, field.name, value).as(Type.getType(field.desc))
                    : analysis.putStatic(field.owner, field.name, value);
        }
        if (instruction.getOpcode() == Opcodes.ANEWARRAY) {
            return Provenance.NEW;
        }
        return instruction instanceof TypeInsnNode cast && cast.getOpcode() == Opcodes.CHECKCAST
                ? value.as(Type.getObjectType(cast.desc))
                : Provenance.sized(sizes.unaryOperation(instruction, null).getSize());
    }

    @Override
    public Provenance binaryOperation(AbstractInsnNode instruction, Provenance first, Provenance second) {
        if (instruction instanceof FieldInsnNode field) {
            return analysis.put(field.owner, field.name, first, second);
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
        analysis.store(array, value, "an array");
        return Provenance.NOTHING;
    }

    @Override
    public Provenance naryOperation(AbstractInsnNode instruction, List<? extends Provenance> values) {
        if (instruction instanceof MethodInsnNode method) {
            Type result = Type.getReturnType(method.desc);
            return analysis.call(method.getOpcode(), method.owner, method.name, method.desc, List.copyOf(values))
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
        analysis.lose(captured, "a lambda that holds another of its kind");
        return Provenance.ofLambda(Provenance.Lambda.UNKNOWN);
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Provenance value, Provenance expected) {
        returned.add(value);
    }

    @Override
    public Provenance merge(Provenance first, Provenance second) {
        return first.either(second);
    }
}
