package io.queryspec.internal.reflect;

import static java.util.Objects.requireNonNull;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.annotation.DataRoot;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The field and the getter that have one Java name, with the annotations of both and of what they override. */
public final class Accessor {
    /** Which of the two gives the value. */
    public enum Way {
        /** Or the field, where there is none. */
        GETTER,
        FIELD
    }

    /** A value that is worked out from those of another accessor. */
    record Derivation(Accessor base, Type type, Function<Object, @Nullable Object> reader) {}

    private final String name;
    private final List<AnnotatedElement> members = new ArrayList<>();
    private final List<Method> setters = new ArrayList<>();
    private @Nullable Field field;
    private @Nullable Method getter;
    private Class<?> level;
    private boolean prefersField;
    private @Nullable Derivation derivation;
    private final Lazy<MethodHandle> reader = new Lazy<>(() -> handle(usesGetter() ? getter : field));
    private Lazy<MethodHandle> fieldReader = new Lazy<>(() -> handle(field != null ? field : getter));

    private Accessor(String name, Class<?> level) {
        this.name = name;
        this.level = level;
    }

    public static Collection<Accessor> all(Class<?> type) {
        Map<String, Accessor> byName = new LinkedHashMap<>();
        for (Class<?> holder : Hierarchy.supertypes(type)) {
            for (Field field : holder.getDeclaredFields()) {
                if (isApplications(field)) {
                    byName.computeIfAbsent(field.getName(), name -> new Accessor(name, holder))
                            .add(field);
                }
            }
            for (Method method : holder.getDeclaredMethods()) {
                String name = isApplications(method) ? propertyName(method, type, byName.keySet()) : null;
                if (name != null) {
                    byName.computeIfAbsent(name, unused -> new Accessor(name, holder))
                            .add(method);
                }
            }
        }
        Hierarchy.supertypes(type).stream()
                .flatMap(holder -> Arrays.stream(holder.getDeclaredMethods()))
                .filter(method -> isApplications(method)
                        && method.getParameterCount() == 1
                        && method.getName().matches("set.+")
                        && ModelAnnotations.first(method).isPresent())
                .forEach(setter -> Optional.ofNullable(byName.get(
                                Hierarchy.decapitalise(setter.getName().substring("set".length()))))
                        .ifPresent(accessor -> accessor.setters.add(setter)));
        for (Accessor accessor : byName.values()) {
            if (accessor.level.isInterface()) {
                // JSON-B orders a default getter with the class that takes it on.
                Class<?> taker = type;
                while (taker.getSuperclass() != null && accessor.level.isAssignableFrom(taker.getSuperclass())) {
                    taker = taker.getSuperclass();
                }
                accessor.level = taker;
            }
        }
        return byName.values();
    }

    /** The same name and annotations, read through a field or a method that a mapper has chosen, whatever its name. */
    private Accessor through(java.lang.reflect.Member chosen) {
        Accessor same = new Accessor(name, level);
        same.members.addAll(members);
        same.setters.addAll(setters);
        same.field = chosen instanceof Field own ? own : field;
        same.getter = chosen instanceof Method own ? own : getter;
        same.prefersField = chosen instanceof Field;
        if (!members.contains(chosen)) {
            same.members.add(0, (AnnotatedElement) chosen);
        }
        return same;
    }

    /** The same getter, over a field of another name. */
    public Accessor over(Accessor other) {
        Accessor same = through(requireNonNull(getter));
        same.fieldReader = other.fieldReader;
        return same;
    }

    /** That of a field or a method of a class, which need not be a getter by its name. */
    public static Accessor of(java.lang.reflect.Member member, Class<?> type) {
        Collection<Accessor> all = all(type);
        return all.stream()
                .filter(accessor -> accessor.members.contains(member))
                .findFirst()
                .or(() -> all.stream()
                        .filter(accessor -> accessor.name.equals(member.getName()))
                        .findFirst())
                .orElseGet(() -> new Accessor(member.getName(), member.getDeclaringClass()))
                .through(member);
    }

    /** For a property that only the mapper has a value for. */
    public static Accessor virtual(String name, Class<?> type) {
        return new Accessor(name, type).derive(name, Object.class, instance -> null);
    }

    /** One without a field, whose reader goes on from this one. */
    public Accessor derive(String otherName, Type type, Function<Object, @Nullable Object> reader) {
        Accessor derived = new Accessor(otherName, level);
        derived.derivation = new Derivation(this, type, reader);
        return derived;
    }

    @Nullable
    Derivation derivation() {
        return derivation;
    }

    /** False for what a compiler or a persistence provider has added. */
    private static boolean isApplications(java.lang.reflect.Member member) {
        return !member.isSynthetic()
                && !Modifier.isStatic(member.getModifiers())
                && !member.getName().startsWith("_persistence_")
                && !member.getName().startsWith("$$_");
    }

    private static @Nullable String propertyName(Method method, Class<?> type, Set<String> fields) {
        String name = method.getName();
        if (method.getParameterCount() > 0 || method.getReturnType() == void.class) {
            return null;
        }
        Class<?> holder = method.getDeclaringClass();
        if ((type.isRecord() && fields.contains(name)) || holder.isAnnotationPresent(DataRoot.class)) {
            return fields.contains(name) || holder.isInterface() ? name : null;
        }
        int prefix = name.startsWith("get") ? 3 : name.startsWith("is") ? 2 : name.length();
        return prefix < name.length() ? Hierarchy.decapitalise(name.substring(prefix)) : null;
    }

    private void add(Field found) {
        field = field == null ? found : field;
        members.add(found);
    }

    private void add(Method found) {
        getter = getter == null ? found : getter;
        // A getter's annotations come before those of the fields of its own class.
        int at = members.size();
        while (at > 0
                && members.get(at - 1) instanceof Field other
                && other.getDeclaringClass() == found.getDeclaringClass()) {
            at--;
        }
        members.add(at, found);
    }

    public String name() {
        return name;
    }

    @Nullable
    public Field field() {
        return field;
    }

    @Nullable
    public Method getter() {
        return getter;
    }

    /** The lowest class that declares the field or the getter. */
    public Class<?> level() {
        return level;
    }

    /** Says how the mapper gets at the value. That is settled before the first read. */
    public void readThrough(Way way) {
        prefersField = way == Way.FIELD;
    }

    public boolean usesGetter() {
        return getter != null && !prefersField;
    }

    public boolean hasSameMembers(Accessor other) {
        return declarations().equals(other.declarations()) && prefersField == other.prefersField;
    }

    public Type type(Type owner) {
        if (derivation != null) {
            return derivation.type();
        }
        if (usesGetter() && requireNonNull(getter).getTypeParameters().length > 0) {
            return getter.getReturnType();
        }
        return usesGetter()
                ? GenericTypeReflector.getExactReturnType(requireNonNull(getter), owner)
                : GenericTypeReflector.getExactFieldType(requireNonNull(field), owner);
    }

    /** Its fields and getters, and those setters that have one of the library's annotations. */
    public List<AnnotatedElement> declarations() {
        return Stream.concat(members.stream(), setters.stream()).toList();
    }

    /** A mapper's annotations on a setter speak of reading; the library's can only mean the property. */
    public <A extends Annotation> List<A> annotations(Class<A> kind) {
        return (ModelAnnotations.include(kind) ? declarations() : members)
                .stream()
                        .map(member -> member.getAnnotation(kind))
                        .filter(Objects::nonNull)
                        .toList();
    }

    public <A extends Annotation> Optional<A> annotation(Class<A> kind) {
        return annotations(kind).stream().findFirst();
    }

    /** An annotation whose class the library does not depend on. */
    @Nullable
    public Annotation foreign(String className) {
        return members.stream()
                .flatMap(member -> Arrays.stream(member.getAnnotations()))
                .filter(annotation -> annotation.annotationType().getName().equals(className))
                .findFirst()
                .orElse(null);
    }

    /** One element of such an annotation. */
    public static @Nullable Object element(@Nullable Annotation annotation, String name) {
        try {
            return annotation == null
                    ? null
                    : annotation.annotationType().getMethod(name).invoke(annotation);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + annotation, e);
        }
    }

    @Nullable
    public Object read(Object instance) {
        return derivation != null ? derivation.reader().apply(instance) : invoke(reader.get(), instance);
    }

    @Nullable
    public Object readField(Object instance) {
        return derivation != null ? read(instance) : invoke(fieldReader.get(), instance);
    }

    public void copyField(Object from, Object to, UnaryOperator<@Nullable Object> change) {
        try {
            if (field != null && field.trySetAccessible()) {
                field.set(to, change.apply(field.get(from)));
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot copy " + field, e);
        }
    }

    /** A handle from one object to another, for a field, a getter or a static method. */
    public static MethodHandle handle(@Nullable AccessibleObject member) {
        try {
            requireNonNull(member).trySetAccessible();
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            MethodHandle handle =
                    member instanceof Field found ? lookup.unreflectGetter(found) : lookup.unreflect((Method) member);
            return handle.asType(MethodType.genericMethodType(1));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(
                    "Cannot read " + member + ". Open its package to the module io.queryspec.", e);
        }
    }

    public static @Nullable Object invoke(MethodHandle handle, Object argument) {
        try {
            return (Object) handle.invokeExact(argument);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
