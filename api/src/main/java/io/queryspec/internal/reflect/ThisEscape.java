package io.queryspec.internal.reflect;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Follows {@code this} through a method, to learn whether it serves for more than the object's own fields and methods. */
final class ThisEscape extends BasicInterpreter {
    private static final BasicValue THIS = new BasicValue(Type.getObjectType("this"));

    private final Set<String> ownClasses;
    private boolean escapes;

    private ThisEscape(Set<String> ownClasses) {
        super(Opcodes.ASM9);
        this.ownClasses = ownClasses;
    }

    /** {@code ownClasses} are the internal names of the object's types. */
    static boolean isIn(MethodNode method, Set<String> ownClasses) {
        ThisEscape interpreter = new ThisEscape(ownClasses);
        try {
            new Analyzer<>(interpreter).analyze("this", method);
            return interpreter.escapes;
        } catch (AnalyzerException e) {
            return true;
        }
    }

    @Override
    public BasicValue newParameterValue(boolean ofInstance, int local, Type type) {
        return ofInstance && local == 0 ? THIS : super.newParameterValue(ofInstance, local, type);
    }

    @Override
    public BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value) throws AnalyzerException {
        escapes |= THIS.equals(value) && instruction.getOpcode() != Opcodes.GETFIELD;
        return super.unaryOperation(instruction, value);
    }

    @Override
    public BasicValue binaryOperation(AbstractInsnNode instruction, BasicValue first, BasicValue second)
            throws AnalyzerException {
        escapes |= THIS.equals(second) || (THIS.equals(first) && instruction.getOpcode() != Opcodes.PUTFIELD);
        return super.binaryOperation(instruction, first, second);
    }

    @Override
    public BasicValue ternaryOperation(
            AbstractInsnNode instruction, BasicValue array, BasicValue index, BasicValue value)
            throws AnalyzerException {
        escapes |= THIS.equals(value);
        return super.ternaryOperation(instruction, array, index, value);
    }

    @Override
    public BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> values)
            throws AnalyzerException {
        escapes |= values.stream().skip(hasOwnReceiver(instruction) ? 1 : 0).anyMatch(THIS::equals);
        return super.naryOperation(instruction, values);
    }

    private boolean hasOwnReceiver(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return call.getOpcode() != Opcodes.INVOKESTATIC && ownClasses.contains(call.owner);
        }
        // A record's own toString, equals and hashCode have handles of fields here.
        return instruction instanceof InvokeDynamicInsnNode lambda
                && Arrays.stream(lambda.bsmArgs)
                        .anyMatch(argument -> argument instanceof Handle target
                                && ownClasses.contains(target.getOwner())
                                && Set.of(Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKESPECIAL, Opcodes.H_INVOKEINTERFACE)
                                        .contains(target.getTag()));
    }

    /** Where {@code this} and another value meet, it is lost from sight. */
    @Override
    public BasicValue merge(BasicValue one, BasicValue other) {
        escapes |= THIS.equals(one) != THIS.equals(other);
        return super.merge(one, other);
    }
}
