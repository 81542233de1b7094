package io.queryspec.internal.model;

import static java.util.Objects.requireNonNull;

import io.queryspec.annotation.From;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.declared.PropertyTraits;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Assembly;
import io.queryspec.internal.reflect.GetterAnalysis;
import io.queryspec.internal.reflect.Lazy;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What ties a view to its entity: what each field stands for, and how an instance is made for a getter to run on. */
public final class Dto {
    /** A mistake in the declaration of a view. */
    public static final class Misfit extends IllegalStateException {
        private static final long serialVersionUID = 1;

        private boolean certain = true;

        Misfit(String message) {
            super(message);
        }

        Misfit unlessDeclared() {
            certain = false;
            return this;
        }

        /** False where a setup that is not known yet may declare what is missing. */
        public boolean isCertain() {
            return certain;
        }
    }

    /** Where a property of a view has its value from. */
    public sealed interface Backing permits DtoPath, Getter {}

    /**
     * Only an instance of the view has it.
     *
     * @param inputs the fields that the instance needs for it
     * @param checked others, which a record's constructor looks at, though they cannot change it
     */
    public record Getter(List<Property> inputs, List<Property> checked) implements Backing {}

    private final ObjectType view;
    private final ObjectType entity;
    private final Model model;
    private final Map<String, Accessor> fields = new LinkedHashMap<>();
    private final Map<String, Property> fitted = new ConcurrentHashMap<>();
    private final Lazy<Assembly> assembly;

    Dto(ObjectType view, ObjectType entity, Model model) {
        this.view = view;
        this.entity = entity;
        this.model = model;
        Class<?> type = view.javaType();
        if (Modifier.isAbstract(type.getModifiers()) || view.kind() != ObjectType.Kind.PLAIN) {
            throw new Misfit(type.getName()
                    + " cannot be a view. Declare a record, or a class that is not abstract and no entity.");
        }
        Accessor.all(type).stream()
                .filter(accessor -> accessor.field() != null
                        && !Modifier.isTransient(accessor.field().getModifiers()))
                .map(accessor -> Accessor.of(requireNonNull(accessor.field()), type))
                .forEach(accessor -> fields.put(accessor.name(), accessor));
        assembly = new Lazy<>(() -> new Assembly(type));
    }

    public ObjectType entity() {
        return entity;
    }

    /** The same type without adapters. */
    static ValueType bare(ValueType type) {
        if (type instanceof ValueType.ListType list) {
            return new ValueType.ListType(bare(list.element()));
        }
        if (type instanceof ValueType.MapType map) {
            return new ValueType.MapType(bare(map.value()));
        }
        return type instanceof ValueType.AdaptedType adapted ? bare(adapted.source()) : type;
    }

    Set<String> fieldNames() {
        return fields.keySet();
    }

    /** The path that a view declares for one of its fields, on the field or on a getter that returns it. */
    static String pathOf(Class<?> type, String field, Model model) {
        Map<String, String> declared = model.declarations()
                .viewing(type)
                .map(Declarations.Viewing::paths)
                .orElse(Map.of());
        return Accessor.all(type).stream()
                .filter(accessor -> field.equals(
                        accessor.field() != null ? accessor.name() : GetterAnalysis.returnedField(accessor, type)))
                .flatMap(accessor -> Stream.concat(
                        Stream.ofNullable(declared.get(accessor.name())),
                        accessor.annotation(From.class).map(From::value).stream()))
                .findFirst()
                .orElse(field);
    }

    DtoFit fit(String property, String path) {
        Function<String, Misfit> misfit = cause -> misfit(property, cause);
        return new DtoFit(model, new DtoPathReader(model, misfit).read(entity, path), misfit);
    }

    Misfit misfit(String property, String cause) {
        return new Misfit(view.javaType().getName() + "." + property + " does not fit: " + cause);
    }

    /** One field as a property, whether the mapper writes it or not. */
    Property field(String name) {
        return fitted.computeIfAbsent(name, unused -> {
            Accessor accessor = requireNonNull(fields.get(name));
            DtoFit fit = fit(name, pathOf(view.javaType(), name, model));
            ValueType declared = bare(model.type(accessor.type(view.genericType())));
            PropertyTraits traits = PropertyTraits.of(accessor, Omission.ASKED_FOR, Concealment.NONE, Formats.NONE);
            Exposure exposure = model.objectType(view.genericType()).properties().stream()
                    .filter(own -> own.javaName().equals(name)
                            || (!own.computes() && own.fieldsRead().contains(name)))
                    .map(Property::exposure)
                    .reduce(fit.path().exposure(), Exposure::and);
            return new Property(view, accessor, name, declared, exposure, traits, null)
                    .backedBy(fit.path(), view, fit.of(declared), exposure, fit.variant(declared));
        });
    }

    /** All the fields that stand for something. The scanner has refused a view whose answers would need another. */
    public List<Property> fields() {
        return fields.keySet().stream().flatMap(name -> tryField(name).stream()).toList();
    }

    Optional<Property> tryField(String name) {
        try {
            return Optional.of(field(name));
        } catch (Misfit unused) {
            return Optional.empty();
        }
    }

    /** Whether the view's id is the entity's own. */
    public boolean showsKey() {
        return view.hasId() && Set.copyOf(keyAmong(view.ids())).equals(Set.copyOf(view.ids()));
    }

    /** The properties that show the entity's id; none unless they show all of it. */
    List<Property> keyAmong(List<Property> properties) {
        return showing(entity.ids(), "", properties);
    }

    /** Each part of an id is shown whole, or by its own parts. */
    private static List<Property> showing(List<Property> parts, String before, List<Property> properties) {
        List<Property> found = new ArrayList<>();
        for (Property part : parts) {
            String path = before + part.attributeName();
            List<Property> own = properties.stream()
                    .filter(property -> property.exposure().presence() != Exposure.Presence.HIDDEN
                            && property.backing() instanceof DtoPath its
                            && its.attributes().equals(path))
                    .limit(1)
                    .toList();
            if (own.isEmpty() && part.type() instanceof ObjectType inner) {
                own = showing(
                        inner.hasId()
                                ? inner.ids()
                                : inner.properties().stream()
                                        .filter(each -> each.attribute() != null && !each.isAlias())
                                        .toList(),
                        path + ".",
                        properties);
            }
            if (own.isEmpty()) {
                return List.of();
            }
            found.addAll(own);
        }
        return found;
    }

    /** What is asked of a caller by those fields that stand for an attribute, or for what holds it. */
    Stream<Exposure> exposures(String attributes) {
        return fields().stream().flatMap(field -> {
            String own = ((DtoPath) requireNonNull(field.backing())).attributes();
            if (!(attributes + ".").startsWith(own + ".")) {
                return Stream.empty();
            }
            return field.type() instanceof ObjectType nested && nested.isDto() && !own.equals(attributes)
                    ? Stream.concat(
                            Stream.of(field.exposure()), nested.dto().exposures(attributes.substring(own.length() + 1)))
                    : Stream.of(field.exposure());
        });
    }

    /**
     * Whether a field may be given to an instance that another view's getter reads. Not one that this caller is shown
     * only through a getter that is kept from it: that may be a mask, and would lack what tells it to hide the field.
     */
    public boolean isGiven(Property field, Predicate<String> hasRole) {
        String name = field.javaName();
        return view.properties().stream()
                        .anyMatch(own -> own.backing() instanceof DtoPath
                                && own.exposure().isVisible(hasRole)
                                && own.fieldsRead().contains(name))
                || view.properties().stream()
                        .noneMatch(own -> own.backing() instanceof Getter getter
                                && !own.exposure().admits(hasRole)
                                && getter.inputs().contains(field));
    }

    /** An instance with these values, by the names of their fields. */
    public Object make(Map<String, @Nullable Object> values) {
        return assembly.get().make(values);
    }
}
