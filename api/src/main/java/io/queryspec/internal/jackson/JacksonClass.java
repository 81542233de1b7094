package io.queryspec.internal.jackson;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.FilterProvider;
import com.fasterxml.jackson.databind.ser.PropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import io.queryspec.internal.reflect.Instantiation;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.internal.reflect.ModelAnnotations;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One class, as the serializer that Jackson has built for it shows it: with mix-ins, modules, visibility and the view applied. */
final class JacksonClass {
    private final JacksonWriting writing;
    private final JavaType type;
    private final List<MapperProperty> written = new ArrayList<>();
    private final Lazy<AnnotatedClass> info;

    private record Unwritten(Accessor accessor, String name, boolean isIgnored) implements MapperProperty {
        @Override
        public Treatment treatment() {
            return Treatment.LEFT_OUT;
        }
    }

    /** The map of an any-getter. */
    private record Entries(Accessor accessor, Concealment hiddenInside) implements MapperProperty {
        @Override
        public Treatment treatment() {
            return Treatment.WRITTEN;
        }

        @Override
        public String name() {
            return accessor.name() + "*";
        }

        @Override
        public Layout layout() {
            return Layout.Own.SPREAD;
        }
    }

    JacksonClass(JacksonMapper mapper, JavaType type) {
        this.writing = mapper.writing();
        this.type = type;
        this.info = new Lazy<>(
                () -> writing.config().introspectClassAnnotations(type).getClassInfo());
        refuseAnnotatedMixIns();
        BeanParts.inAnyShape(writing.serializer(type)).ifPresent(bean -> read(bean, mapper));
    }

    private void refuseAnnotatedMixIns() {
        Hierarchy.supertypes(type.getRawClass()).stream()
                .flatMap(holder -> Stream.<Class<?>>ofNullable(writing.config().findMixInClassFor(holder)))
                .flatMap(mixIn -> Hierarchy.supertypes(mixIn).stream())
                .filter(mixIn -> !mixIn.isAssignableFrom(type.getRawClass()))
                .forEach(mixIn -> Stream.<AnnotatedElement[]>of(
                                new AnnotatedElement[] {mixIn}, mixIn.getDeclaredFields(), mixIn.getDeclaredMethods())
                        .flatMap(Arrays::stream)
                        .forEach(place -> ModelAnnotations.first(place).ifPresent(name -> {
                            throw new IllegalStateException(
                                    name + " in the mix-in " + mixIn.getName() + " would do nothing for "
                                            + type.getRawClass().getName()
                                            + ". Put it on that class, or declare it in a QuerySetup, as with visibleTo.");
                        })));
    }

    private void read(BeanParts bean, JacksonMapper mapper) {
        Object filterId = bean.filterId();
        Optional<PropertyFilter> fixed = Optional.ofNullable(filterId).flatMap(this::fixedFilter);
        AnnotatedMember anyGetter = writing.config().introspect(type).findAnyGetter();

        for (BeanPropertyWriter writer : bean.writers(writing.config().getActiveView())) {
            if (anyGetter != null && anyGetter.equals(writer.getMember())) {

                addEntries(anyGetter, bean, mapper);
            } else if (fixed.map(filter -> passes(writer, filter)).orElse(true)) {
                for (String key : keys(writer)) {
                    written.add(new JacksonMember(
                            mapper, accessor(writer), key, writer, fixed.isPresent() ? null : filterId));
                }
            }
        }
        // Before Jackson 2.19 it is no property, and comes last.
        if (anyGetter != null
                && bean.writers(null).stream().noneMatch(writer -> anyGetter.equals(writer.getMember()))) {
            addEntries(anyGetter, bean, mapper);
        }
    }

    /** The name of a value's type may stand beside it. */
    private static List<String> keys(BeanPropertyWriter writer) {
        TypeSerializer typed = writer.getTypeSerializer();
        return typed != null && typed.getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY
                ? List.of(writer.getName(), typed.getPropertyName())
                : List.of(writer.getName());
    }

    /** A filter or a serializer may hide any entry, so with either none is shown. */
    private void addEntries(AnnotatedMember getter, BeanParts bean, JacksonMapper mapper) {
        AnnotationIntrospector introspector = writing.introspector();
        if (bean.filterId() == null
                && Map.class.isAssignableFrom(getter.getRawType())
                && introspector.findSerializer(getter) == null
                && introspector.findContentSerializer(getter) == null
                && introspector.findSerializationContentConverter(getter) == null
                && introspector.findFilterId(getter) == null) {
            written.add(new Entries(
                    Accessor.of(getter.getMember(), type.getRawClass()), JacksonConcealment.of(mapper, getter, null)));
        }
    }

    private Accessor accessor(BeanPropertyWriter writer) {
        java.lang.reflect.Member member =
                writer.isVirtual() ? null : writer.getMember().getMember();
        return member == null
                ? Accessor.virtual(writer.getName(), type.getRawClass())
                : Accessor.of(member, type.getRawClass());
    }

    /** One that goes by names alone, and is the same for every object. */
    private Optional<PropertyFilter> fixedFilter(Object id) {
        FilterProvider filters = writing.config().getFilterProvider();
        if (filters == null || filters.getClass() != SimpleFilterProvider.class) {
            return Optional.empty();
        }
        try {
            PropertyFilter filter =
                    requireNonNullElse(filters.findPropertyFilter(id, null), SimpleBeanPropertyFilter.serializeAll());
            return Optional.of(filter).filter(JacksonWriting::isJacksons);
        } catch (IllegalArgumentException unknownId) {
            return Optional.empty();
        }
    }

    private boolean passes(BeanPropertyWriter writer, PropertyFilter filter) {
        WriterParts probe = new WriterParts(writer);
        writing.write((out, provider) -> filter.serializeAsField(null, out, provider, probe));
        return probe.wasAsked();
    }

    /** Those that it writes in their order, and then all others. */
    List<MapperProperty> properties() {
        List<MapperProperty> all = new ArrayList<>(written);
        Set<String> taken =
                written.stream().map(member -> member.accessor().name()).collect(toCollection(HashSet::new));
        AnnotatedMember value = writing.config().introspect(type).findJsonValueAccessor();
        Stream.concat(
                        Stream.ofNullable(value).map(getter -> Accessor.of(getter.getMember(), type.getRawClass())),
                        Accessor.all(type.getRawClass()).stream())
                .filter(accessor -> taken.add(accessor.name()))
                .forEach(accessor -> all.add(new Unwritten(
                        accessor,
                        nameOf(accessor),
                        Optional.ofNullable(annotated(accessor))
                                .filter(writing.introspector()::hasIgnoreMarker)
                                .isPresent())));
        return all;
    }

    /** The name that it would have, for {@code @Selectable} to offer it under. */
    private String nameOf(Accessor accessor) {
        AnnotatedMember member = annotated(accessor);
        PropertyName explicit = member == null ? null : writing.introspector().findNameForSerialization(member);
        if (explicit != null && explicit.hasSimpleName()) {
            return explicit.getSimpleName();
        }
        Object declared = writing.introspector().findNamingStrategy(info());
        PropertyNamingStrategy strategy = declared instanceof Class<?> named
                ? (PropertyNamingStrategy) Instantiation.of(named)
                : declared instanceof PropertyNamingStrategy given
                        ? given
                        : writing.config().getPropertyNamingStrategy();
        if (strategy == null || member == null) {
            return accessor.name();
        }
        return member instanceof AnnotatedField field
                ? strategy.nameForField(writing.config(), field, accessor.name())
                : strategy.nameForGetterMethod(writing.config(), (AnnotatedMethod) member, accessor.name());
    }

    private @Nullable AnnotatedMember annotated(Accessor accessor) {
        List<AnnotatedMember> members = new ArrayList<>();
        info().memberMethods().forEach(members::add);
        info().fields().forEach(members::add);
        return members.stream()
                .filter(member -> accessor.declarations().contains(member.getAnnotated()))
                .min(Comparator.comparing(member -> writing.introspector().findNameForSerialization(member) == null))
                .orElse(null);
    }

    private AnnotatedClass info() {
        return info.get();
    }

    /** Null for a property that it does not write. */
    @Nullable
    MapperProperty member(String javaName) {
        return written.stream()
                .filter(member -> member.accessor().name().equals(javaName))
                .findFirst()
                .orElse(null);
    }
}
