package io.queryspec.internal.memory;

import static java.util.Objects.requireNonNull;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.Batch;
import io.queryspec.internal.engine.Budget;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies views to the application's objects. */
final class Projector {
    private static final int NAMES_OF_AN_OBJECTS_SIZE = 32;

    private final IdentityHashMap<View.Entries, Map<List<String>, Shape>> mapShapes = new IdentityHashMap<>(2);
    private final Map<String, Member> absent = new HashMap<>();
    private final Model model;
    private final Unwrapper unwrapper;
    private final KeyReader keyReader;
    private final LoadState loadState;
    private final FreshCopies copies;

    private final Evaluator evaluator;
    private final EntryReader entryReader;
    private final Slicer slicer;
    private final Budget budget;

    Projector(Model model, ObjectReaders readers, Evaluator evaluator, Budget budget) {
        this.model = model;
        this.unwrapper = readers.unwrapper();
        this.keyReader = readers.keyReader();
        this.loadState = readers.loadState();
        this.copies = readers.copies();

        this.budget = budget;
        this.evaluator = evaluator;
        this.entryReader = new EntryReader(unwrapper, evaluator);
        this.slicer = new Slicer(readers, evaluator, budget, this::project);
    }

    /** Fills gaps that have one view, each from the object in the same place of {@code holders}. */
    void fill(List<Row.Gap> gaps, List<@Nullable Object> holders) {
        if (gaps.isEmpty()
                || !(gaps.get(0).member().view() instanceof View.Many)
                || !gaps.get(0).member().hasProperty()) {
            fillEach(gaps, holders);
            return;
        }
        // Thousands of rows may stand for one object, and the budget sees only the page of its list.
        IdentityHashMap<@Nullable Object, Row.Gap> firsts = new IdentityHashMap<>();
        List<Integer> distinct = IntStream.range(0, gaps.size())
                .filter(i -> firsts.putIfAbsent(holders.get(i), gaps.get(i)) == null)
                .boxed()
                .toList();
        fillEach(distinct.stream().map(gaps::get).toList(), Batch.pick(holders, distinct));
        for (int i = 0; i < gaps.size(); i++) {
            Row.Gap first = requireNonNull(firsts.get(holders.get(i)));
            gaps.get(i).fill(first.row().get(first.index()));
        }
    }

    private void fillEach(List<Row.Gap> gaps, List<@Nullable Object> holders) {
        if (gaps.isEmpty()) {
            return;
        }
        List<@Nullable Object> values = read(gaps, holders);
        BitSet absent = new BitSet();
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) == Verbatim.ABSENT) {
                absent.set(i);
                values.set(i, null);
            }
        }
        Member member = gaps.get(0).member();
        List<@Nullable Object> results = member.view() instanceof View.Many many && member.hasProperty()
                ? slicer.slices(
                        many,
                        stored(member.property(), values),
                        index -> isProviders(member.property(), holders.get(index)))
                : project(member.view(), copies.asShown(values));
        boolean embedded = member.hasProperty()
                && member.property().storage() == OrmMapping.Storage.EMBEDDED
                && member.property().isStored();
        for (int i = 0; i < gaps.size(); i++) {
            Row owner = gaps.get(i).row();
            Row.Site site = owner.site();
            if (embedded && site != null && results.get(i) instanceof Row row) {
                row.at(site.into(member.property()), owner.key());
            }
            gaps.get(i).fill(absent.get(i) ? Verbatim.ABSENT : results.get(i));
        }
    }

    /** A stored collection is never null, whatever an entity that was just made has in its field. */
    private static List<@Nullable Object> stored(Property property, List<@Nullable Object> values) {
        if (property.storage() == OrmMapping.Storage.TO_MANY || property.storage() == OrmMapping.Storage.ELEMENTS) {
            values.replaceAll(value -> value == null ? List.of() : value);
        }
        return values;
    }

    /** Asks the field, since the getter may hand out a copy. */
    private boolean isProviders(Property property, @Nullable Object holder) {
        Object collection = holder != null
                        && property.owner().isManaged()
                        && property.attribute() != null
                        && !property.computes()
                        && !property.isChangedOnLoad()
                ? property.readField(holder)
                : null;
        return collection != null && unwrapper.isProviders(collection);
    }

    /** A getter that computes may take any time, and load what it likes through the application's own session. */
    private void time(Member member) {
        if (member.hasProperty() && member.property().computes()) {
            budget.statementSeconds();
        }
    }

    private List<@Nullable Object> read(List<Row.Gap> gaps, List<@Nullable Object> holders) {
        Member first = gaps.get(0).member();
        if (first.hasProperty() && first.property().isBehindRelation()) {
            time(first);
            return new UnwrappedReader(model, unwrapper, copies).read(first.property(), holders);
        }
        List<@Nullable Object> values = new ArrayList<>(gaps.size());
        for (int i = 0; i < gaps.size(); i++) {
            Object holder = holders.get(i);
            values.add(holder == null ? null : unwrapper.plain(read(gaps.get(i).member(), holder)));
        }
        return values;
    }

    private @Nullable Object read(Member member, Object holder) {
        time(member);
        return member.hasProperty() ? copies.read(member.property(), holder) : ((Map<?, ?>) holder).get(member.key());
    }

    List<@Nullable Object> project(View view, List<@Nullable Object> values) {
        if (view instanceof View.One one) {
            return objects(one, values);
        }
        if (view instanceof View.Many many) {
            return slicer.slices(many, values, index -> values.get(index) instanceof Hollow);
        }
        if (view instanceof View.Plain plain) {
            return Batch.each(values, value -> value instanceof Verbatim ? value : new Row.Typed(plain.type(), value));
        }
        if (view instanceof View.Late late) {
            return Batch.map(
                    evaluator.passing(late.guard(), values),
                    value -> unwrapper.typeOf(value, late.formats()),
                    (type, group) -> nested(late.views().apply(type), group));
        }
        List<@Nullable Object> loaded = copies.opened(values, Hollow.class::isInstance);
        if (view instanceof View.Choice choice) {
            return project(choice.value(), entryReader.first(choice.keys(), choice.guard(), loaded));
        }
        if (view instanceof View.Adapted adapted) {
            return project(
                    adapted.target(),
                    Batch.each(
                            evaluator.passing(adapted.filter(), loaded),
                            value -> unwrapper.plain(adapted.adapter().apply(value))));
        }
        View.Entries entries = (View.Entries) view;
        return Batch.each(entryReader.without(entries.guard(), loaded), map -> row(entries, unwrapper.entries(map)));
    }

    private List<@Nullable Object> nested(View view, List<@Nullable Object> values) {
        return slicer.guardingDepth(() -> project(view, values));
    }

    private List<@Nullable Object> objects(View.One view, List<@Nullable Object> values) {
        if (values.stream().noneMatch(Hollow.class::isInstance)) {
            return loaded(view, values);
        }
        return Batch.map(
                values,
                value ->
                        value instanceof Hollow ? Optional.of(unwrapper.realType(value)) : Optional.<ObjectType>empty(),
                (entity, group) -> {
                    // A level of a plain interface may have filters that only memory can evaluate.
                    if (entity.isEmpty() || !view.level().type().isStoredEntity()) {
                        return loaded(view, copies.opened(group, Hollow.class::isInstance));
                    }
                    List<@Nullable Object> keys = keyReader.keys(entity.get(), group);
                    return Batch.each(keys, copies.database(entity.get()).rows(view, new LinkedHashSet<>(keys))::get);
                });
    }

    private List<@Nullable Object> loaded(View.One view, List<@Nullable Object> values) {
        List<@Nullable Object> shown = evaluator.passing(view.filter(), values);
        View.Veil veil = view.veil();
        List<@Nullable Object> unveiled = veil == null ? shown : evaluator.passing(veil.filter(), shown);
        List<@Nullable Object> rows = new ArrayList<>(shown.size());
        for (int i = 0; i < shown.size(); i++) {
            Object object = shown.get(i);
            rows.add(
                    object == null
                            ? null
                            : row(veil == null || unveiled.get(i) != null ? view.level() : veil.idOnly(), object));
        }
        return rows;
    }

    /** An interface can also be implemented by an enum, or by a class that an adapter writes. */
    private Object row(Level level, Object object) {
        ValueType real =
                object.getClass() == level.type().javaType() ? level.type() : model.typeOf(object, Formats.NONE);
        if (real instanceof PlainType plain) {
            return new Row.Typed(plain, object);
        }
        if (real instanceof ValueType.AdaptedType
                && !(model.type(level.type().javaType()) instanceof ValueType.AdaptedType)) {
            throw level.type().adaptedSubtype("fields");
        }
        ObjectType type = model.typeOf(object, level.type());
        Shape shape = level.shape(type);
        Row row = new Row(shape, object);
        boolean complete = true;
        for (int variable = 0; variable < shape.variables(); variable++) {
            int i = shape.variable(variable);
            Member member = shape.member(i);
            time(member);
            if (member.view() instanceof View.Plain plain
                    && member.hasProperty()
                    && !member.property().isBehindRelation()
                    && loadState.isAtHand(object, member.property())) {
                Object value = member.property().read(object);
                row.set(
                        i,
                        value == null || value.getClass() == plain.type().javaType() ? value : unwrapper.plain(value));
            } else {
                complete = false;
            }
        }
        // A key serves to load more, to tell an ancestor, and as all that a shape without members is asked for.
        Object key = (complete && shape.size() > 0) || !type.hasId() ? null : keyReader.key(type, object);
        return row.at(key != null && type.isStoredEntity() ? new Row.Site(type, List.of()) : null, key);
    }

    /** Maps with the same keys share a shape. */
    private Row row(View.Entries view, Map<String, @Nullable Object> entries) {
        budget.step();
        List<String> present = entries.keySet().stream()
                .filter(key -> view.others().test(key) || view.named().contains(key))
                .toList();
        Shape shape = mapShapes.computeIfAbsent(view, unused -> new HashMap<>()).computeIfAbsent(present, unused -> {
            budget.load(view.named().size() / NAMES_OF_AN_OBJECTS_SIZE);
            Set<String> keys = new LinkedHashSet<>(view.named());
            keys.addAll(present);
            return new Shape(
                    model.objectType(Map.class),
                    keys.stream()
                            .map(view.members())
                            .map(member -> entries.containsKey(member.key()) || member.recursion() != null
                                    ? member
                                    : absent.computeIfAbsent(member.key(), key -> Member.constant(key, null)))
                            .toList(),
                    null);
        });
        return new Row(shape, entries);
    }
}
