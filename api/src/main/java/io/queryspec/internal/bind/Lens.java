package io.queryspec.internal.bind;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.syntax.Faults;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The model as somebody sees it at one place of a query. Every name is looked up through one, which is why a hidden
 * property cannot be told from one that does not exist.
 */
public record Lens(Scope scope, Voice voice, @Nullable Allowance allowance, Set<String> hiddenHere) {
    /** Who wrote the names. */
    public enum Voice {
        /** The client: it has the style's keys, and the caller's rights. */
        CLIENT,
        /** The application, for the client, as in an alias: it has JSON-B's names, and the caller's rights. */
        APPLICATION,
        /** The application, for itself, as in a row rule: it sees everything. */
        SERVER
    }

    public static Lens client(Scope scope) {
        return new Lens(scope, Voice.CLIENT, scope.allowed().allowance(scope), Set.of());
    }

    public static Lens server(Scope scope) {
        return new Lens(scope, Voice.SERVER, null, Set.of());
    }

    Lens asApplication() {
        return voice == Voice.CLIENT ? new Lens(scope, Voice.APPLICATION, allowance, hiddenHere) : this;
    }

    Lens withoutAllowList() {
        return new Lens(scope, voice, null, hiddenHere);
    }

    public boolean sees(ObjectType type, Property property) {
        if (voice == Voice.SERVER) {
            return true;
        }
        Property key = property.mapKey();
        return property.exposure().isVisible(scope.roles())
                && (key == null || key.exposure().admits(scope.roles()))
                && (allowance == null || allowance.permits(type, property))
                && (hiddenHere.isEmpty()
                        || !(hiddenHere.contains(property.javaName()) || hiddenHere.contains(property.name())))
                && (!property.name().equals(idKey(type)) || type.ids().contains(property));
    }

    public @Nullable Property find(ObjectType type, String name) {
        Property property = name.equals(idKey(type)) ? type.ids().get(0) : type.property(name);
        return property != null && sees(type, property) && key(type, property).equals(name) ? property : null;
    }

    /** Whether the type or one of its subtypes has the property. */
    boolean findsInFamily(ValueType type, String name) {
        if (type instanceof ObjectType object) {
            for (ObjectType member : object.family()) {
                if (find(member, name) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    public String key(ObjectType type, Property property) {
        String idKey = idKey(type);
        return idKey != null && type.ids().get(0) == property ? idKey : property.name();
    }

    private @Nullable String idKey(ObjectType type) {
        String key = scope.settings().get(Setting.ID_KEY);
        return voice == Voice.CLIENT && !key.isEmpty() && type.ids().size() == 1 ? key : null;
    }

    /** The key under which objects of this type have their type's name, if they have it. */
    public @Nullable String typeKey(ObjectType type) {
        String key = voice == Voice.CLIENT ? scope.settings().get(Setting.TYPE_KEY) : "type";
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

    public Lens into(ObjectType type, Property property) {
        return new Lens(
                scope, voice, allowance == null ? null : allowance.into(type, property), property.hiddenInside());
    }

    boolean seesEntry(String key) {
        return allowance == null || allowance.permitsEntry(key);
    }

    Lens intoEntry(String key) {
        return allowance == null ? this : new Lens(scope, voice, allowance.intoEntry(key), hiddenHere);
    }

    /** The fault for a name that {@link #find} does not find. It suggests only what it would find. */
    QueryException unknown(ObjectType type, String name, String parameter) {
        Set<String> names = new TreeSet<>();
        for (ObjectType member : type.family()) {
            member.properties().stream()
                    .filter(property -> sees(member, property))
                    .forEach(property -> names.add(key(member, property)));
        }
        return new QueryException(
                Fault.Code.UNKNOWN_PROPERTY,
                parameter,
                type.name() + " has no property " + Faults.quote(name) + "." + Suggestions.among(names, name));
    }
}
