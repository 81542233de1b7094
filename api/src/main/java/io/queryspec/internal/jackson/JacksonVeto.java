package io.queryspec.internal.jackson;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.leangen.geantyref.GenericTypeReflector;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.Conversion;
import io.queryspec.internal.mapper.MapperProperty;
import io.queryspec.internal.mapper.Rendering;
import io.queryspec.internal.mapper.Veto;
import io.queryspec.internal.reflect.Accessor;
import io.queryspec.internal.reflect.Hierarchy;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an {@code ObjectMapper} would keep back: all that it does not write, and all that it writes with less than it has.
 *
 * @param writer writes the latter. It is another where {@code mapper} sees private members, which it would write too.
 */
record JacksonVeto(JacksonMapper mapper, JacksonMapper writer, Scope scope) implements Veto {
    JacksonVeto(JacksonMapper mapper) {
        this(mapper, mapper, Scope.ALL);
    }

    enum Scope {
        ALL,
        /** The mapper is not the application's, so it speaks only of classes that have Jackson's annotations. */
        ANNOTATED
    }

    private boolean concerns(Type type) {
        return scope == Scope.ALL || mapper.isAnnotated(GenericTypeReflector.erase(type));
    }

    private boolean concerns(Type owner, Accessor property) {
        return concerns(owner) || concerns(property.type(owner));
    }

    private Optional<MapperProperty> member(Type owner, Accessor property) {
        return concerns(owner, property)
                ? Optional.ofNullable(mapper.classOf(owner).member(property.name()))
                : Optional.empty();
    }

    /** Only Jackson's own writing of an any-getter's entries would mask their text. */
    @Override
    public boolean hides(Type owner, Accessor property) {
        if (!concerns(owner, property)) {
            return false;
        }
        MapperProperty member = mapper.classOf(owner).member(property.name());
        return member == null
                || (member instanceof JacksonMember own
                        && writer.classOf(owner).member(property.name()) == null
                        && own.leadsToObjects()
                        && own.masking(property).isPresent())
                || (!(member instanceof JacksonMember)
                        && !JacksonWriting.isJacksons(
                                mapper.writing().serializer(mapper.writing().type(String.class))));
    }

    @Override
    public Concealment hiddenInside(Type owner, Accessor property) {
        return member(owner, property).map(MapperProperty::hiddenInside).orElse(Concealment.NONE);
    }

    @Override
    public boolean hidesEntry(String key) {
        return scope == Scope.ALL && mapper.hidesEntry(key);
    }

    @Override
    public boolean mayHideEntries() {
        return scope == Scope.ALL && mapper.mayHideEntries();
    }

    @Override
    public Optional<Rendering> rendering(Type owner, Accessor property) {
        return member(owner, property)
                .flatMap(member -> masking(member, property))
                .map(seen -> masking(writer.classOf(owner).member(property.name()), property)
                        .orElse(seen));
    }

    private static Optional<Rendering> masking(@Nullable MapperProperty member, Accessor property) {
        return member instanceof JacksonMember own ? own.masking(property) : Optional.empty();
    }

    @Override
    public boolean writes(Type owner, Accessor property) {
        return writer.classOf(owner).member(property.name()) != null;
    }

    @Override
    public boolean hasOwnWay(Accessor property) {
        return property.annotation(JsonSerialize.class).isPresent();
    }

    @Override
    public Optional<Conversion> conversion(Type type) {
        return !Hierarchy.isPlatform(GenericTypeReflector.erase(type))
                        && concerns(type)
                        && new JacksonTypes(mapper.writing()).masks(type)
                ? new JacksonTypes(writer.writing()).conversion(type)
                : Optional.empty();
    }

    @Override
    public List<Veto> forRoot(List<Class<?>> classes) {
        return classes.stream()
                .map(mapper::forClass)
                .distinct()
                .<Veto>map(own -> own == mapper ? this : new JacksonVeto(own))
                .toList();
    }
}
