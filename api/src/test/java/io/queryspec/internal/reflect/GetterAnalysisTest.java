package io.queryspec.internal.reflect;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Getters whose bytecode could mislead. */
class GetterAnalysisTest {
    /** As Kotlin compiles {@code lateinit var title: String}, with another call in place of its guard. */
    @ParameterizedTest
    @CsvSource({"kotlin/jvm/internal/Intrinsics,throwUninitializedPropertyAccessException,title", "example/Audit,note,"
    })
    void aLateinitIsItsField(String owner, String method, String expected, @TempDir Path classes) throws Exception {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Film", null, "java/lang/Object", null);
        writer.visitField(Opcodes.ACC_PUBLIC, "title", "Ljava/lang/String;", null, null);
        MethodVisitor getter = writer.visitMethod(Opcodes.ACC_PUBLIC, "getTitle", "()Ljava/lang/String;", null, null);
        Label unset = new Label();
        getter.visitVarInsn(Opcodes.ALOAD, 0);
        getter.visitFieldInsn(Opcodes.GETFIELD, "Film", "title", "Ljava/lang/String;");
        getter.visitInsn(Opcodes.DUP);
        getter.visitJumpInsn(Opcodes.IFNULL, unset);
        getter.visitInsn(Opcodes.ARETURN);
        getter.visitLabel(unset);
        getter.visitInsn(Opcodes.POP);
        getter.visitLdcInsn("title");
        getter.visitMethodInsn(Opcodes.INVOKESTATIC, owner, method, "(Ljava/lang/String;)V", false);
        getter.visitInsn(Opcodes.ACONST_NULL);
        getter.visitInsn(Opcodes.ARETURN);
        getter.visitMaxs(0, 0);
        Files.write(classes.resolve("Film.class"), writer.toByteArray());
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            Class<?> film = loader.loadClass("Film");
            assertThat(GetterAnalysis.returnedField(
                            Accessor.all(film).iterator().next(), film))
                    .isEqualTo(expected);
        }
    }

    interface Hideable {
        boolean hidden();
    }

    interface Listed extends Hideable {}

    interface Classified extends Hideable {
        boolean secret();

        @Override
        default boolean hidden() {
            return secret();
        }
    }

    interface Filed extends Classified {}

    record Memo(boolean secret, String raw) implements Listed, Filed {
        public String getTitle() {
            return hidden() ? "***" : raw;
        }
    }

    @Test
    void aCallIsFollowedToTheDefaultMethodThatRuns() throws NoSuchMethodException {
        Accessor title = Accessor.of(Memo.class.getMethod("getTitle"), Memo.class);
        assertThat(GetterAnalysis.of(title, Memo.class).fieldsRead()).containsOnly("secret", "raw");
    }
}
