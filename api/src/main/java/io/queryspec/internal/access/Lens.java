package io.queryspec.internal.access;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.fault.Suggestion;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.model.MapKeySource;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.select.VisibleNames;
import io.queryspec.internal.settings.Setting;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The model as somebody sees it at one position of a query. Every name is looked up through one, which is why a hidden
 * property cannot be told from one that does not exist.
 */
public record Lens(
        RequestPolicy policy, Voice voice, @Nullable Allowance allowance, Concealment hiddenHere)
        implements VisibleNames {
    /** Who wrote the names. */
    public enum Voice {
        /** The client: it has the style's keys, and the caller's rights. */
        CLIENT,
        /** The application, for the client, as in an alias: it has the mapper's names, and the caller's rights. */
        APPLICATION,
        /** The application, for itself, as in a row rule: it sees everything. */
        SERVER
    }

    public static Lens client(RequestPolicy policy) {
        return new Lens(policy, Voice.CLIENT, policy.allowed().allowance(policy), Concealment.NONE);
    }

    public static Lens server(RequestPolicy policy) {
        return new Lens(policy, Voice.SERVER, null, Concealment.NONE);
    }

    public Lens asApplication() {
        return voice == Voice.CLIENT ? new Lens(policy, Voice.APPLICATION, allowance, hiddenHere) : this;
    }

    /** The reverse, for what the client asks of an object that an alias has led to. */
    public Lens asClient() {
        return voice == Voice.APPLICATION ? new Lens(policy, Voice.CLIENT, allowance, hiddenHere) : this;
    }

    public Lens withoutAllowList() {
        return new Lens(policy, voice, null, hiddenHere);
    }

    @Override
    public boolean sees(ObjectType type, Property property) {
        if (voice == Voice.SERVER) {
            return true;
        }

        MapKeySource keys = property.keySource();
        return property.exposure().isVisible(policy.roles())
                && (keys.exposures().isEmpty() || seesKeys(keys))
                && (allowance == null || allowance.permits(type, property))
                && !hiddenHere.hides(type.javaType(), property.javaName(), property.name())
                && (!property.name().equals(idKey(type)) || type.ids().contains(property));
    }

    private boolean seesKeys(MapKeySource keys) {
        return keys.exposures().stream().allMatch(key -> key.admits(policy.roles()))
                && keys.holders().stream().noneMatch(this::mayBeDenied);
    }

    /** Whether a row rule may deny this caller an object of a type. */
    public boolean mayBeDenied(ObjectType type) {
        return policy.rights().ruledTypes().stream()
                .anyMatch(ruled -> RowGuards.mayCover(ruled, type.javaType(), type));
    }

    @Override
    public @Nullable Property find(ObjectType type, String name) {
        Property property = name.equals(idKey(type)) ? type.ids().get(0) : type.property(name);
        return property != null && sees(type, property) && key(type, property).equals(name) ? property : null;
    }

    /** The same for a path. One that the application has written serves endpoints with different mappers, so it may have Java's names. */
    public @Nullable Property findOnPath(ObjectType type, String name) {
        Property property = voice == Voice.CLIENT || type.property(name) != null ? null : type.javaProperty(name);
        return property != null && sees(type, property) ? property : find(type, name);
    }

    @Override
    public boolean showsId(ObjectType type, Property id) {
        return withoutAllowList().sees(type, id);
    }

    @Override
    public String key(ObjectType type, Property property) {
        String idKey = idKey(type);
        return idKey != null && type.ids().get(0) == property ? idKey : property.name();
    }

    private @Nullable String idKey(ObjectType type) {
        String key = policy.settings().get(Setting.ID_KEY);
        return voice == Voice.CLIENT && !key.isEmpty() && type.ids().size() == 1 ? key : null;
    }

    @Override
    public @Nullable String typeKey(ObjectType type) {
        String key = voice == Voice.CLIENT ? policy.settings().get(Setting.TYPE_KEY) : "type";
        if (key.equals("none")
                || key.isEmpty()
                || !(type.hasId() || type.subtypes().stream().anyMatch(ObjectType::hasId))) {
            return null;
        }
        while (find(type, key) != null) {
            key = "_" + key;
        }
        return key;
    }

    /** The same, for an id that is no relation. */
    public Lens intoId(ObjectType type, Property id) {
        return new Lens(
                policy,
                voice,
                allowance == null ? null : new Allowance.WithinId(allowance.into(type, id)),
                id.hiddenInside());
    }

    public Lens into(ObjectType type, Property property) {
        return new Lens(
                policy, voice, allowance == null ? null : allowance.into(type, property), property.hiddenInside());
    }

    public Lens into(ValueType.AdaptedType type) {
        ObjectType source = type.shapeless();
        return allowance == null || source == null
                ? this
                : new Lens(policy, voice, allowance.intoAdapted(source), hiddenHere);
    }

    /** False where all that is written for a value is a property of it that this caller may not see. */
    public boolean admitsPart(ValueType.AdaptedType type) {
        return voice == Voice.SERVER
                || type.parts().allMatch(part -> part.exposure().admits(policy.roles()));
    }

    public boolean seesEntry(Model model, String key) {
        return voice == Voice.SERVER
                || (!hiddenHere.hidesEntry(key)
                        && (allowance == null || allowance.permitsEntry(key))
                        && !model.mapper().hidesEntry(key));
    }

    /** Whether there may be a key that it does not see. */
    public boolean narrowsEntries(Model model) {
        return voice != Voice.SERVER
                && (hiddenHere != Concealment.NONE
                        || (allowance != null && allowance.narrowsEntries())
                        || model.mapper().mayHideEntries());
    }

    public Lens intoEntry(String key) {
        return allowance == null ? this : new Lens(policy, voice, allowance.intoEntry(key), hiddenHere);
    }

    /** The fault for a name that {@link #find} does not find. It suggests only what it would find. */
    public QueryException unknown(ObjectType type, String name, String parameter) {
        Set<String> names = new TreeSet<>();
        for (ObjectType member : type.family()) {
            member.properties().stream()
                    .filter(property -> sees(member, property) && !property.isSpread())
                    .forEach(property -> names.add(key(member, property)));
        }
        return new QueryException(
                Fault.Code.UNKNOWN_PROPERTY,
                parameter,
                type.name() + " has no property " + Faults.quote(name) + "." + Suggestion.among(names, name));
    }
}
