package io.queryspec.internal.model;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.declared.PropertyTraits;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.FieldSnapshot;
import io.queryspec.internal.reflect.Generics;
import io.queryspec.internal.reflect.GetterAnalysis;
import io.queryspec.internal.reflect.Lazy;
import io.queryspec.internal.reflect.WovenField;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One property of a class. A subtype that changes nothing about it shares it, so properties compare by identity. */
public final class Property {

    /**
     * A property of an unwrapped object, which stands among those of its holder.
     *
     * @param holder hidden itself
     */
    public record Flattening(Property holder, Property inner) {
        /** That of the unwrapped object. */
        public ObjectType type() {
            return (ObjectType) holder.type();
        }

        /** An object of a subtype that hides or changes the property lacks it. */
        public boolean isIn(Object unwrapped, Model model) {
            ObjectType real = model.typeOf(unwrapped, type());
            if (model.hasRowRule(real.javaType())) {
                throw PropertyScanner.unwrappedWithRule(holder, real);
            }
            return real.properties().contains(inner);
        }
    }

    private final ObjectType owner;
    private final Accessor accessor;
    private final String name;
    private final byte[] encodedName;
    private final ValueType type;
    private final Exposure exposure;
    private final PropertyTraits traits;
    private final OrmMapping.@Nullable Attribute attribute;
    private final Lazy<GetterAnalysis.Findings> findings;
    private Lazy<ValueType> storedType = new Lazy<>(this::type);
    private final Lazy<Property> viaGetter = new Lazy<>(this::findViaGetter);
    private Property shown = this;
    private Property source = this;
    private @Nullable Flattening flattening;
    private Dto.@Nullable Backing backing;

    Property(
            ObjectType owner,
            Accessor accessor,
            String name,
            ValueType type,
            Exposure exposure,
            PropertyTraits traits,
            OrmMapping.@Nullable Attribute attribute) {
        this.owner = owner;
        this.accessor = accessor;
        this.name = name;
        this.encodedName = JsonOutput.encodeKey(name);
        this.type = type;
        this.exposure = exposure;
        this.traits = traits;
        this.attribute = attribute;
        this.findings = new Lazy<>(() -> GetterAnalysis.of(accessor, owner.javaType()));
    }

    /** Says which entity it leads to, whatever it is declared as. */
    void leadTo(Supplier<ValueType> entity) {
        storedType = new Lazy<>(() -> retargeted(type, entity));
    }

    private static ValueType retargeted(ValueType declared, Supplier<ValueType> entity) {
        if (declared instanceof ValueType.ListType list) {
            return new ValueType.ListType(retargeted(list.element(), entity));
        }
        if (declared instanceof ValueType.MapType map) {
            return new ValueType.MapType(retargeted(map.value(), entity));
        }
        return declared instanceof ObjectType object
                        && !object.isStoredEntity()
                        && entity.get() instanceof ObjectType target
                        && target.isStoredEntity()
                ? target
                : declared;
    }

    /** Its type, with the entity in place of an interface or a mapped superclass. Paths follow this one, so that the entity's rules and filters hold. */
    public ValueType storedType() {
        return storedType.get();
    }

    /** Gives it a twin that stands for it in answers. */
    void showAs(Accessor reader, ValueType written) {
        shown = new Property(owner, reader, name, written, exposure, traits, reader == accessor ? attribute : null);
        shown.source = this;
    }

    /** A property of the object that this one holds, as one of this one's owner. It is absent where that object is null. */
    Property flattened(Property inner, String otherName, Exposure both, Model model) {
        Property flat = new Property(owner, through(inner, model), otherName, inner.type, both, inner.traits, null);
        flat.flattening = new Flattening(this, inner);
        if (inner.shown != inner) {
            flat.showAs(through(inner.shown, model), inner.shown.type);
        }
        return flat;
    }

    private Accessor through(Property inner, Model model) {
        return accessor.derive(javaName() + "." + inner.javaName(), Object.class, instance -> {
            Object holder = read(instance);
            return holder != null && new Flattening(this, inner.source).isIn(holder, model)
                    ? inner.read(holder)
                    : Verbatim.ABSENT;
        });
    }

    /** The same as a property of a view. {@code variant} is that of the translations which it has one of, if any. */
    Property backedBy(
            Dto.@Nullable Backing source, ObjectType view, ValueType tied, Exposure both, @Nullable String variant) {
        Property backed = new Property(
                view, accessor, name, tied, both, variant == null ? traits : traits.translatedBy(variant), null);
        if (shown != this) {
            backed.showAs(shown.accessor, shown.type);
        }
        backed.backing = source;
        return backed;
    }

    /** Itself, or a twin if the mapper reads its field past a getter that may mask it. */
    Property viaGetter() {
        return viaGetter.get();
    }

    private Property findViaGetter() {
        Method getter = accessor.getter();
        if (getter == null || accessor.usesGetter()) {
            return this;
        }
        Property twin =
                new Property(owner, Accessor.of(getter, owner.javaType()), name, type, exposure, traits, attribute);
        twin.storedType = storedType;
        Type returned = getter.getReturnType() == Optional.class
                ? Generics.argument(twin.declaredType(), Optional.class, 0)
                : twin.declaredType();
        return twin.computes() && Generics.bound(returned).equals(Generics.bound(declaredType())) ? twin : this;
    }

    /** Null unless its owner is a view. */
    public Dto.@Nullable Backing backing() {
        return backing;
    }

    /** The property of an entity that has its value: itself, unless it is a view's. */
    public Property stored() {
        return backing instanceof DtoPath path ? path.last().property() : this;
    }

    /** What answers have for it: itself, or a twin whose value the mapper renders. */
    public Property shown() {
        return shown;
    }

    /** The reverse. */
    public Property source() {
        return source;
    }

    public @Nullable Flattening flattening() {
        return flattening;
    }

    /** Whether it stands in an unwrapped object that a stored relation leads to. */
    public boolean isBehindRelation() {
        Flattening flat = source.flattening;
        return flat != null && (flat.holder.storage() == OrmMapping.Storage.TO_ONE || flat.inner.isBehindRelation());
    }

    /** The attribute whose mapping gives its order and its keys, through views and unwrapped objects. */
    public OrmMapping.@Nullable Attribute mapping() {
        return flattening != null ? flattening.inner.mapping() : stored().attribute;
    }

    /** The topmost entity or class that has this very property. */
    public ObjectType owner() {
        return owner;
    }

    /** The name that the mapper gives it. */
    public String name() {
        return name;
    }

    public byte[] encodedName() {
        return encodedName;
    }

    public String javaName() {
        return accessor.name();
    }

    /** The name that a persistence unit knows it by. */
    public String attributeName() {
        return attribute == null ? javaName() : attribute.name();
    }

    /** Whether it is a getter that shows an attribute of another name, which is a property too. */
    public boolean isAlias() {
        return !attributeName().equals(javaName());
    }

    /** Whether it has its owner's id, or a part of it. */
    public boolean isId() {
        return owner.ids().stream().anyMatch(id -> id.attributeName().equals(attributeName()));
    }

    /** Whether one column holds its elements or entries. */
    public boolean isPacked() {
        return attribute != null && attribute.packed() && !(type instanceof PlainType);
    }

    public Type declaredType() {
        return accessor.type(owner.genericType());
    }

    public ValueType type() {
        return type;
    }

    public Exposure exposure() {
        return exposure;
    }

    public Set<String> groups() {
        return traits.groups();
    }

    public @Nullable String variant() {
        return traits.variant();
    }

    public @Nullable String defaultSort() {
        return traits.defaultSort();
    }

    public Omission omission() {
        return traits.omission();
    }

    boolean isIgnored() {
        return traits.ignored();
    }

    Formats formats() {
        return traits.formats();
    }

    /** Whether it is a map whose entries stand among the properties. Its own name means nothing to a client. */
    public boolean isSpread() {
        return traits.spread();
    }

    public Concealment hiddenInside() {
        return traits.hiddenInside();
    }

    public OrmMapping.@Nullable Attribute attribute() {
        return attribute;
    }

    /** How the database has it, whatever its getter does. */
    public OrmMapping.Storage storage() {
        return attribute == null ? OrmMapping.Storage.OPAQUE : attribute.storage();
    }

    /** Whether the database has exactly what the getter returns. */
    public boolean isStored() {
        return storage() != OrmMapping.Storage.OPAQUE
                && !traits.changedOnLoad()
                && findings.get().transparent();
    }

    /** Whether its getter does more than return a field. */
    public boolean computes() {
        return !findings.get().transparent();
    }

    /** Whether a loaded entity may no longer have what the database has. */
    public boolean isChangedOnLoad() {
        return traits.changedOnLoad();
    }

    /** The path of the attribute of a map's values that its keys are: empty for their id, null if they are none. */
    public @Nullable String mapKey() {
        OrmMapping.Attribute mapped = mapping();
        return mapped == null ? null : mapped.mapKey();
    }

    /** What the keys of a map show of its stored values. */
    public MapKeySource keySource() {
        if (flattening != null) {
            return flattening.inner.keySource();
        }
        String key = mapKey();
        return key != null && stored().storedType().innermost() instanceof ObjectType value
                ? MapKeySource.of(value, key)
                : MapKeySource.NONE;
    }

    /** The Java names of the fields that its getter reads. */
    public Set<String> fieldsRead() {
        return findings.get().fieldsRead();
    }

    /** The value as the mapper would get it. */
    public @Nullable Object read(Object instance) {
        return accessor.read(instance);
    }

    /** The same from an entity of the library's own, which may have to load it. */
    public @Nullable Object load(Object copy) {
        return WovenField.load(accessor, copy);
    }

    /** The value behind the getter, which neither changes it nor makes a provider load it. */
    public @Nullable Object readField(Object instance) {
        return accessor.readField(instance);
    }

    /** Copies its field, if it has one, into an instance that is the library's own. */
    public void copyField(Object from, Object to) {
        copyField(from, to, UnaryOperator.identity());
    }

    /** The same, with another value in place of the field's. */
    public void copyField(Object from, Object to, UnaryOperator<@Nullable Object> change) {
        accessor.copyField(from, to, change);
    }

    public boolean hasField() {
        return accessor.field() != null;
    }

    /** Notes what its field holds, if it has one, and returns what puts that back. */
    public Runnable fieldRestorer(Object instance) {
        return accessor.field() == null ? () -> {} : FieldSnapshot.of(accessor.field(), instance);
    }

    Accessor accessor() {
        return accessor;
    }

    @Override
    public String toString() {
        return owner.name() + "." + name;
    }
}
