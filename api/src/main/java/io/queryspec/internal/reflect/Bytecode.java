package io.queryspec.internal.reflect;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reads the instructions of the application's methods. */
public final class Bytecode {

    private static final int MAJOR_VERSION_OFFSET = 7;

    private Bytecode() {}

    /** Leads a visitor through one method that a class declares. False if its class file cannot be read. */
    public static boolean visit(Class<?> holder, String name, String descriptor, MethodVisitor visitor) {
        try (InputStream in = holder.getResourceAsStream("/" + holder.getName().replace('.', '/') + ".class")) {
            if (in == null) {
                return false;
            }
            byte[] bytes = in.readAllBytes();
            // ASM refuses class files newer than itself, though the instructions that matter here do not change.
            bytes[MAJOR_VERSION_OFFSET] = (byte) Math.min(bytes[MAJOR_VERSION_OFFSET], Opcodes.V17);
            new ClassReader(bytes)
                    .accept(
                            new ClassVisitor(Opcodes.ASM9) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access, String method, String desc, String signature, String[] exceptions) {
                                    return method.equals(name) && desc.equals(descriptor) ? visitor : null;
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
