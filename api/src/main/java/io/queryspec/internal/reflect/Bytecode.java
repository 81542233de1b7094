package io.queryspec.internal.reflect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads the instructions of the application's methods. */
public final class Bytecode {

    private static final int MAJOR_VERSION_OFFSET = 7;

    private Bytecode() {}

    /**
     * What the code of a class mentions.
     *
     * @param texts its string literals
     * @param classes the binary names of the classes whose literals or members it uses
     * @param made those among them whose constructors it uses
     */
    public record Constants(Set<String> texts, Set<String> classes, Set<String> made) {
        private void addMember(String owner, String name) {
            classes.add(owner.replace('/', '.'));
            if (name.equals("<init>")) {
                made.add(owner.replace('/', '.'));
            }
        }
    }

    /** Leads a visitor through one method that a class declares. False if its class file cannot be read. */
    public static boolean visit(Class<?> holder, String name, String descriptor, MethodVisitor visitor) {
        return visit(holder, (method, desc) -> method.equals(name) && desc.equals(descriptor), visitor);
    }

    /** Those of all its methods; none if its class file cannot be read. */
    public static Constants constants(Class<?> holder) {
        Constants found = new Constants(new HashSet<>(), new HashSet<>(), new HashSet<>());
        visit(holder, (method, desc) -> true, new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitLdcInsn(Object value) {
                if (value instanceof String text) {
                    found.texts().add(text);
                } else if (value instanceof Type type && type.getSort() == Type.OBJECT) {
                    found.classes().add(type.getClassName());
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
                found.addMember(owner, name);
            }

            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                found.addMember(owner, name);
            }

            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
                for (Object argument : arguments) {
                    if (argument instanceof Handle method) {
                        found.addMember(method.getOwner(), method.getName());
                    }
                }
            }
        });
        return found;
    }

    /** Whether its class file names a type of a package, as it does that of each annotation. */
    public static boolean mentions(Class<?> holder, String packageName) {
        try (InputStream in = open(holder)) {
            return in != null
                    && new String(in.readAllBytes(), ISO_8859_1).contains("L" + packageName.replace('.', '/') + "/");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable InputStream open(Class<?> holder) {
        return holder.getResourceAsStream("/" + holder.getName().replace('.', '/') + ".class");
    }

    private static boolean visit(Class<?> holder, BiPredicate<String, String> wanted, MethodVisitor visitor) {
        try (InputStream in = open(holder)) {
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
                                    return wanted.test(method, desc) ? visitor : null;
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
