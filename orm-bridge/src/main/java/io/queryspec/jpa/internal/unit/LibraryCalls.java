package io.queryspec.jpa.internal.unit;

import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What {@link CallbackAnalysis} takes the JDK and the loggers to do, whose code it does not read. Names are as bytecode has them. */
final class LibraryCalls {
    private static final Pattern PLATFORM = Pattern.compile("\\[.*|(java|javax|jdk|sun)/.*");
    private static final Pattern HARMLESS = Pattern.compile(
            "java/lang/String(Builder|Buffer)?|(org/slf4j|org/jboss/logging|org/apache/(logging|commons/logging)|kotlin/jvm/internal)/.*");
    private static final Pattern FUNCTION = Pattern.compile(
            "java/(util/(function/\\w+|Comparator|stream/Collector|concurrent/Callable)|lang/Runnable|security/Privileged\\w*Action)");
    private static final Pattern ANYTHING =
            Pattern.compile("java/lang/reflect/(Field\\.set.*|Method\\.invoke|Constructor\\..*)|java/lang/invoke/.*|"
                    + FUNCTION + "\\..*");
    private static final Pattern MUTATING = Pattern.compile(
            "(accept|add|remove|retain|clear|put|set|fill|sort|shuffle|reverse|replace|compute|merge|poll|pop|push|offer|append|insert|delete|<init>)([A-Z].*)?");
    private static final Pattern READING_CLASS = Pattern.compile(
            "java/(util/(stream/.*|logging/.*|regex/.*|Optional\\w*|Objects|UUID|HexFormat|Base64.*|zip/(CRC32|Checksum))|time/.*|math/.*|text/.*"
                    + "|lang/(System\\$Logger|Object|Enum|Class|Boolean|Character|Number|Integer|Long|Double|CharSequence)|io/PrintStream|security/MessageDigest)");
    private static final Pattern READING_METHOD = Pattern.compile(
            "(get(?!And|Chars)|is|has|to|as|of|contains|copyOf|compareTo|deep|unmodifiable|synchronized|singleton|first|last|peek|floor|ceiling|lower|higher|head|tail|sub|descending)([A-Z].*)?"
                    + "|size|length|equals|hashCode|clone|name|ordinal|values|keySet|entrySet|entry|valueOf|indexOf|min|max|frequency|disjoint|binarySearch|before|after|\\w+Value"
                    + "|forEach(Remaining)?|next|previous|(listI|i|spli)terator|(parallelS|s)tream|reversed|nCopies|enumeration|identityHashCode|cardinality");

    private LibraryCalls() {}

    static boolean isPlatform(String owner) {
        return PLATFORM.matcher(owner).matches();
    }

    /** Whether it only reads what it is given, and hands none of it back. */
    static boolean isHarmless(String owner, String name) {
        return owner.equals("org/hibernate/Hibernate")
                ? name.equals("initialize") || name.equals("isInitialized")
                : HARMLESS.matcher(owner).matches() && !name.equals("getChars");
    }

    /** As reflection and unknown functions may. */
    static boolean mayDoAnything(String owner, String name) {
        return ANYTHING.matcher(owner + "." + name).matches();
    }

    /** Whether it makes a function of its arguments. One that an object such as a sorted set hands out was made elsewhere. */
    static boolean makesFunction(int opcode, String owner, String descriptor) {
        return isPlatform(owner)
                && isFunction(Type.getReturnType(descriptor))
                && (opcode == Opcodes.INVOKESTATIC
                        || isFunction(Type.getObjectType(owner))
                        || owner.equals("java/util/regex/Pattern"));
    }

    /** The place of the one argument that it is known to change. What it is called on comes first. */
    static OptionalInt written(String name, Type[] arguments) {
        if (name.equals("arraycopy")) {
            return OptionalInt.of(2);
        }
        boolean fillsArray = (name.equals("get") || name.equals("toArray"))
                && arguments.length > 1
                && arguments[1].getSort() == Type.ARRAY;
        return fillsArray
                ? OptionalInt.of(1)
                : MUTATING.matcher(name).matches() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    /** Whether what it changes may then hold its other arguments. */
    static boolean keepsArguments(String name) {
        return !(name.startsWith("remove")
                || name.startsWith("retain")
                || name.equals("sort")
                || name.equals("setTime"));
    }

    static boolean readsField(String owner, String name) {
        return name.equals("get") && (owner.equals("java/lang/reflect/Field") || owner.endsWith("FieldUpdater"));
    }

    static boolean onlyReads(String owner, String name) {
        return READING_CLASS.matcher(owner).matches()
                || READING_METHOD.matcher(name).matches();
    }

    /** A comparator and a collector count as one. */
    static boolean isFunction(Type type) {
        return FUNCTION.matcher(type.getInternalName()).matches();
    }

    static boolean isSupplier(Type type) {
        return type.getInternalName().equals("java/util/function/Supplier");
    }

    /** With that of the object that it is called on. */
    static Type[] argumentTypes(int opcode, String owner, String descriptor) {
        return Stream.concat(
                        opcode == Opcodes.INVOKESTATIC ? Stream.empty() : Stream.of(Type.getObjectType(owner)),
                        Stream.of(Type.getArgumentTypes(descriptor)))
                .toArray(Type[]::new);
    }
}
