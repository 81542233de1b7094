package io.queryspec.jpa.internal.unit;

import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/** What {@link CallbackAnalysis} takes the JDK and the loggers to do, whose code it does not read. Names are as bytecode has them. */
final class LibraryCalls {
    private static final Pattern PLATFORM = Pattern.compile("\\[.*|(java|javax|jdk|sun)/.*");
    private static final Pattern HARMLESS = Pattern.compile(
            "java/lang/String(Builder|Buffer)?|(org/slf4j|org/jboss/logging|org/apache/(logging|commons/logging)|kotlin/jvm/internal)/.*");
    private static final Pattern FUNCTION = Pattern.compile(
            "java/(util/function/\\w+|lang/Runnable|util/concurrent/Callable|security/Privileged\\w*Action)");
    private static final Pattern ANYTHING = Pattern.compile(
            "java/lang/reflect/(Field\\.set.*|Method\\.invoke)|java/lang/invoke/.*|" + FUNCTION + "\\..*");
    private static final String COLLECTOR = "java/util/stream/Collector";
    private static final Pattern WRAPPING =
            Pattern.compile(COLLECTOR + "(s\\..*|\\.of)|java/util/function/\\w+\\.identity");
    private static final Pattern MUTATING = Pattern.compile(
            "(add|remove|retain|clear|put|set|fill|sort|shuffle|reverse|replace|compute|merge|poll|pop|push|offer|arraycopy|append|insert|delete|<init>).*");

    private LibraryCalls() {}

    static boolean isPlatform(String owner) {
        return PLATFORM.matcher(owner).matches();
    }

    /** Whether it only reads what it is given. */
    static boolean isHarmless(String owner) {
        return HARMLESS.matcher(owner).matches();
    }

    /** As reflection and unknown functions may. */
    static boolean mayDoAnything(String owner, String name) {
        return ANYTHING.matcher(owner + "." + name).matches();
    }

    /** Whether it gives a function or a collector, which runs its arguments only later. */
    static boolean makesFunction(String owner, String name) {
        return WRAPPING.matcher(owner + "." + name).matches();
    }

    static boolean mutates(String name) {
        return MUTATING.matcher(name).matches();
    }

    static boolean namesCollector(String descriptor) {
        return descriptor.contains(COLLECTOR + ";");
    }

    /** A function that may do more than answer, as a predicate or a comparator does not. */
    static boolean isAction(Type type) {
        String name = type.getInternalName();
        return name.equals(COLLECTOR) || (FUNCTION.matcher(name).matches() && !name.endsWith("Predicate"));
    }
}
