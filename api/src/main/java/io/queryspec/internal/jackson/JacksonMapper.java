package io.queryspec.internal.jackson;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.queryspec.internal.json.Encoder;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.Finish;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Mapper;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.mapper.VetoedMapper;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.Lazy;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The application's Jackson. It is asked for the serializers that it has built, so whatever configures those holds here. */
public final class JacksonMapper implements Mapper {
    private final JacksonWriting writing;
    private final ObjectMappers others;
    private final Lazy<Boolean> changesAllMaps;
    private final Map<Class<?>, Boolean> annotated = new ConcurrentHashMap<>();
    private final Map<JavaType, JacksonClass> classes = new ConcurrentHashMap<>();

    JacksonMapper(JacksonWriting writing, ObjectMappers others) {
        this.writing = writing;
        this.others = others;
        this.changesAllMaps = new Lazy<>(() -> new JacksonMaps(writing).areChanged());
    }

    JacksonWriting writing() {
        return writing;
    }

    /** Whether one of Jackson's annotations stands anywhere in a class. */
    boolean isAnnotated(Class<?> type) {
        return annotated.computeIfAbsent(
                type,
                unused -> Hierarchy.supertypes(type).stream()
                        .flatMap(holder -> Stream.<AnnotatedElement[]>of(
                                new AnnotatedElement[] {holder},
                                holder.getDeclaredFields(),
                                holder.getDeclaredMethods(),
                                holder.getDeclaredConstructors()))
                        .flatMap(Arrays::stream)
                        .flatMap(place -> place instanceof Executable code
                                ? Stream.concat(Stream.of(place), Arrays.stream(code.getParameters()))
                                : Stream.of(place))
                        .flatMap(place -> Arrays.stream(place.getDeclaredAnnotations()))
                        .map(Annotation::annotationType)
                        .anyMatch(kind -> kind.isAnnotationPresent(JacksonAnnotation.class)
                                || kind.isAnnotationPresent(JacksonAnnotationsInside.class)));
    }

    JacksonClass classOf(Type type) {
        return classes.computeIfAbsent(writing.type(type), known -> new JacksonClass(this, known));
    }

    /** A server writes with the one for the last class, which is the value's own. What those for the others hide is hidden too. */
    @Override
    public Mapper forRoot(List<Class<?>> root) {
        JacksonMapper own = forClass(root.get(root.size() - 1));
        return VetoedMapper.of(
                own,
                root.stream()
                        .map(this::forClass)
                        .filter(other -> other != own)
                        .distinct()
                        .map(JacksonVeto::new)
                        .toList());
    }

    JacksonMapper forClass(Class<?> type) {
        return others.forClass(type, this);
    }

    @Override
    public List<MapperProperty> properties(Type type) {
        return classOf(type).properties();
    }

    @Override
    public String name() {
        return "Jackson";
    }

    @Override
    public boolean ordersProperties(Class<?> type) {
        return true;
    }

    @Override
    public boolean writesAlike(Class<?> one, Class<?> other) {
        return true;
    }

    @Override
    public TypeInfo typeInfo(Class<?> type) {
        return Hierarchy.isPlatform(type)
                ? new TypeInfo(Map.of(), TypeInfo.Placement.INSIDE, Optional.empty(), List.of(), null)
                : new JacksonTypes(writing).info(type);
    }

    @Override
    public Optional<Conversion> conversion(Type type) {
        return new JacksonTypes(writing).conversion(type);
    }

    @Override
    public Optional<Conversion> mask(Type plain) {
        return new JacksonTypes(writing).ofConstants(plain);
    }

    @Override
    public Encoder encoder(Class<?> plain, Formats formats) {
        return new JacksonSpelling(writing, plain, formats);
    }

    @Override
    public String nameOf(Enum<?> constant, Formats formats) {
        return new JacksonSpelling(writing, constant.getDeclaringClass(), formats).text(constant);
    }

    @Override
    public Optional<String> keyOf(Object key) {
        return Optional.of(new JacksonMaps(writing).keyOf(key));
    }

    @Override
    public boolean hidesEntry(String key) {
        return changesAllMaps.get() && !new JacksonMaps(writing).writesEntry(key);
    }

    @Override
    public boolean mayHideEntries() {
        return changesAllMaps.get();
    }

    @Override
    public Map<?, ?> arranged(Map<?, ?> map) {
        return new JacksonMaps(writing).arranged(map);
    }

    @Override
    public Optional<Finish> finish(Class<?> root) {
        return writing.finish(root);
    }

    @Override
    public void rehearse(Object body, Consumer<Object> written) {
        writing.rehearse(body, written);
    }

    @Override
    public boolean endsCycles() {
        return true;
    }

    @Override
    public boolean unwrapsSingleElements() {
        return writing.config().isEnabled(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED);
    }
}
