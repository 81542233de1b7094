package io.queryspec.internal.jsonb;

import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.json.bind.annotation.JsonbTypeSerializer;
import jakarta.json.bind.annotation.JsonbVisibility;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.json.bind.serializer.JsonbSerializer;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One property by the rules of JSON-B. */
final class JsonbMember implements MapperProperty {
    private final Accessor accessor;
    private final Type owner;
    private final JsonbMapper mapper;
    private final JsonbConfiguration configuration;
    private final Treatment treatment;

    JsonbMember(Accessor accessor, Type owner, JsonbMapper mapper) {
        Class<?> raw = GenericTypeReflector.erase(owner);
        this.accessor = accessor;
        this.owner = owner;
        this.mapper = mapper;
        this.configuration = mapper.configurations().of(raw);
        List<Optional<PropertyVisibilityStrategy>> strategies = strategies().toList();
        // Yasson passes over the strategy of a supertype, so that can only hide more.
        Optional<PropertyVisibilityStrategy> nearest =
                inScope(JsonbVisibility.class).map(this::strategy);
        boolean visible = nearest.map(this::isVisible).orElse(true);
        accessor.readThrough(Accessor.Way.GETTER);
        // The class's own strategy comes last, since it decides how the property is read.
        for (Optional<PropertyVisibilityStrategy> strategy : strategies) {
            visible &= isVisible(strategy.orElse(null));
        }
        if (isIgnored()) {
            treatment = Treatment.LEFT_OUT;
        } else if (visible) {
            treatment = Treatment.WRITTEN;
        } else {
            treatment = nearest.isEmpty() && strategies.stream().allMatch(Optional::isEmpty)
                    ? Treatment.OVERLOOKED
                    : Treatment.LEFT_OUT;
        }
    }

    /** Whether JSON-B writes it under a strategy; null stands for the default one. Decides how it is read, too. */
    private boolean isVisible(@Nullable PropertyVisibilityStrategy strategy) {
        Field field = accessor.field();
        Method getter = accessor.getter();
        if (field != null && Modifier.isTransient(field.getModifiers())) {
            return false;
        }
        if (getter != null
                && (strategy == null ? Modifier.isPublic(getter.getModifiers()) : strategy.isVisible(getter))) {
            return true;
        }
        boolean byField = field != null
                && (strategy == null
                        ? getter == null && Modifier.isPublic(field.getModifiers())
                        : strategy.isVisible(field));
        accessor.readThrough(byField ? Accessor.Way.FIELD : Accessor.Way.GETTER);
        return byField;
    }

    @Override
    public Accessor accessor() {
        return accessor;
    }

    @Override
    public Treatment treatment() {
        return treatment;
    }

    @Override
    public boolean isIgnored() {
        return accessor.annotation(JsonbTransient.class).isPresent();
    }

    @Override
    public String name() {
        return accessor.annotation(JsonbProperty.class)
                .map(JsonbProperty::value)
                .filter(value -> !value.isEmpty())
                .orElseGet(() -> NamingStrategy.translate(accessor.name(), configuration));
    }

    @Override
    @SuppressWarnings("deprecation") // JSON-B still honours JsonbProperty.nillable
    public Omission omission() {
        boolean written = accessor.annotation(JsonbNillable.class)
                .map(JsonbNillable::value)
                .or(() -> accessor.annotation(JsonbProperty.class)
                        .map(JsonbProperty::nillable)
                        .filter(nillable -> nillable))
                .or(() -> inScope(JsonbNillable.class).map(JsonbNillable::value))
                .orElse(configuration.isOn(JsonbConfig.NULL_VALUES));
        return Omission.of(written ? Verbatim.NULL : Verbatim.ABSENT);
    }

    @Override
    public Formats formats() {
        return JsonbFormats.of(
                accessor.annotation(JsonbDateFormat.class).or(() -> inScope(JsonbDateFormat.class)),
                accessor.annotation(JsonbNumberFormat.class).or(() -> inScope(JsonbNumberFormat.class)));
    }

    @Override
    public Optional<Conversion> conversion() {
        Type type = accessor.type(owner);
        Optional<JsonbTypeAdapter> adapter = accessor.annotation(JsonbTypeAdapter.class);
        return accessor.annotation(JsonbTypeSerializer.class)
                .<Object>map(annotation -> configuration.component(annotation.value()))
                // Any serializer wins over any adapter.
                .or(() -> adapter.flatMap(annotation -> mapper.customiser(type))
                        .filter(JsonbSerializer.class::isInstance))
                .or(() -> adapter.map(annotation -> configuration.component(annotation.value())))
                .map(customiser -> mapper.conversion(type, customiser));
    }

    @Override
    public Optional<Conversion> conversionInside(Class<?> type) {
        return configuration == mapper.configurations().general()
                ? Optional.empty()
                : configuration.customiser(type).map(customiser -> mapper.conversion(type, customiser));
    }

    /** All that must let a property through; empty stands for the default one. */
    private Stream<Optional<PropertyVisibilityStrategy>> strategies() {
        Optional<PropertyVisibilityStrategy> annotated = Optional.ofNullable(
                        accessor.level().getDeclaredAnnotation(JsonbVisibility.class))
                .or(() -> Optional.ofNullable(accessor.level().getPackage())
                        .map(own -> own.getAnnotation(JsonbVisibility.class)))
                .map(this::strategy);
        return annotated.isPresent()
                ? Stream.of(annotated)
                : Stream.concat(
                        mapper.configurations().alsoHiding().stream()
                                .map(JsonbConfiguration::visibility)
                                .filter(Optional::isPresent),
                        Stream.of(configuration.visibility()));
    }

    private PropertyVisibilityStrategy strategy(JsonbVisibility annotation) {
        return configuration.component(annotation.value());
    }

    /** An annotation on the property's class, a supertype of it, or its package. */
    private <A extends Annotation> Optional<A> inScope(Class<A> kind) {
        return Stream.<AnnotatedElement>concat(
                        Hierarchy.supertypes(accessor.level()).stream(),
                        Stream.ofNullable(accessor.level().getPackage()))
                .map(element -> element.getAnnotation(kind))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
