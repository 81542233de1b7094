package io.queryspec.internal.bind;

import io.queryspec.Fields;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.path.BindingPosition;
import io.queryspec.internal.path.ResolvedPath;
import io.queryspec.internal.path.VariantChoice;
import io.queryspec.internal.select.Selection;
import io.queryspec.internal.settings.Parameter;
import org.jspecify.annotations.Nullable;

/** A part of the answer that the query asks for, before it is bound: the answer itself, a property, or an entry of a map. */
record RequestedPart(BindingPosition position, Selection.Pick pick, Source source, Typing typing) {
    /** Whether objects here say their type, though their declared type has no subtypes. */
    enum Typing {
        AS_DECLARED,
        ALWAYS,
        /** Nothing was declared, so any type's name may stand before a colon. */
        OPEN
    }

    /** What has the value. */
    sealed interface Source {}

    private record OfAnswer() implements Source {}

    private record OfProperty(LevelKey holder, Property property) implements Source {}

    private record OfEntry(LevelKey holder) implements Source {}

    static RequestedPart answer(Lens lens, Selection.Pick pick, Typing typing) {
        return new RequestedPart(BindingPosition.root(lens), pick, new OfAnswer(), typing);
    }

    static RequestedPart property(LevelKey holder, Property property, BindingPosition position, Selection.Pick pick) {
        return new RequestedPart(position.of(property), pick, new OfProperty(holder, property), Typing.AS_DECLARED);
    }

    static RequestedPart entry(LevelKey holder, BindingPosition position, Selection.Pick pick) {
        return new RequestedPart(position, pick, new OfEntry(holder), Typing.AS_DECLARED);
    }

    /** The groups of one path inside {@code by}. */
    static RequestedPart groups(BindingPosition position) {
        return key(new ValueType.AnyType(Formats.NONE), position, Fields.NONE);
    }

    /** The key of a group, which is no level's property. */
    static RequestedPart key(ValueType type, BindingPosition position, Fields fields) {
        return entry(
                LevelKey.detached(type, position.lens(), Selection.Pick.DEFAULTS),
                position,
                new Selection.Pick(fields, Selection.Mode.NAMED));
    }

    @Nullable
    String path() {
        return position.path();
    }

    Lens lens() {
        return position.lens();
    }

    VariantChoice variants() {
        return position.variants();
    }

    /** The level whose fields name this value; null for the answer itself. */
    @Nullable
    LevelKey holder() {
        return source instanceof OfProperty of ? of.holder() : source instanceof OfEntry of ? of.holder() : null;
    }

    @Nullable
    Property property() {
        return source instanceof OfProperty of ? of.property() : null;
    }

    boolean isAnswer() {
        return source instanceof OfAnswer;
    }

    /** Whether it is the answer, or one of the lists of a root of all data. */
    boolean isRoot() {
        LevelKey holder = holder();
        return holder == null || (holder.type() instanceof ObjectType type && type.kind() == ObjectType.Kind.DATA_ROOT);
    }

    /** The name of a parameter that is aimed here. */
    String parameter(Parameter parameter) {
        String path = path();
        return path == null || path.isEmpty() ? parameter.toString() : parameter + "." + path;
    }

    RequestedPart with(Fields fields) {
        return new RequestedPart(position, new Selection.Pick(fields, pick.mode()), source, typing);
    }

    RequestedPart with(VariantChoice other) {
        return new RequestedPart(position.with(other), pick, source, typing);
    }

    RequestedPart through(Lens other) {
        return new RequestedPart(position.through(other), pick, source, typing);
    }

    RequestedPart open() {
        return new RequestedPart(position, pick, source, Typing.OPEN);
    }

    /** Where the paths of a search or a sort that is aimed here start. */
    ResolvedPath start(ValueType type) {
        Property named = property();
        Property property = named == null ? null : named.stored();
        boolean inEntity = property != null
                && property.attribute() != null
                && property.isStored()
                && property.storage() != OrmMapping.Storage.COLUMN;
        return ResolvedPath.start(type, position).within(inEntity ? property : null);
    }

    /** The level that a recursion of this reach repeats. */
    LevelKey repeated(int levelsUp) {
        LevelKey level = holder();
        for (int i = 1; i < levelsUp && level != null; i++) {
            level = level.nesting().parent();
        }
        if (level == null) {
            throw Faults.syntax(
                    "fields",
                    "'^' repeats a field list above it, and there is none that far up. items(...) is not a level.");
        }
        return level;
    }
}
