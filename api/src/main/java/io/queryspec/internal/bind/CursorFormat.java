package io.queryspec.internal.bind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RowGuards;
import io.queryspec.internal.fault.Faults;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.model.ValueType;
import io.queryspec.internal.order.OrderBinder;
import io.queryspec.internal.path.TermFilter;
import io.queryspec.internal.plan.Comparison;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Ordering;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.value.CursorValueText;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Keyset cursors. One holds a version, the sort values of the last object written, and a checksum that ties them to
 * their sort. Those values are ones that the caller can select, so it needs no secret and is valid on every instance.
 */
final class CursorFormat {
    private static final int VERSION = 1;
    private static final int CHECKSUM_BYTES = 4;

    private final List<Ordering.Key> keys;
    private final String sort;
    private final Model model;
    private final String parameter;
    private final OptionalInt nullableId;

    CursorFormat(ValueType element, List<Ordering.Key> keys, Model model, String parameter) {
        this.keys = keys;
        this.model = model;
        this.parameter = parameter;
        this.nullableId = element instanceof ObjectType type && type.isDto()
                ? OptionalInt.of(keys.size() - 1)
                : OrderBinder.placeOfRealId(keys, element);
        this.sort = element
                + keys.stream()
                        .map(key -> key.direction() + describe(key.operand()))
                        .collect(joining());
    }

    /** Whether a cursor can hold the values of these keys, and shows nothing hidden when it does. */
    static boolean canHold(ValueType element, List<Ordering.Key> keys, Lens lens, RowGuards guards) {
        return element.isIdentified()
                && ((ObjectType) element).ids().stream().allMatch(id -> lens.sees((ObjectType) element, id))
                && !keys.isEmpty()
                && ((ObjectType) element).family().stream().allMatch(type -> showsId(type, lens, guards))
                && keys.stream()
                        .map(key -> key.operand().type())
                        .allMatch(type -> type == null || type.kind() != PlainType.Kind.OTHER);
    }

    static boolean showsId(ObjectType type, Lens lens, RowGuards guards) {
        return type.isDto()
                || Operand.key(type).stream().allMatch(part -> isShown(part, lens.withoutAllowList(), guards));
    }

    /** Whether an answer has a part of an id as it is stored, whatever the object. */
    private static boolean isShown(Operand part, Lens start, RowGuards guards) {
        Lens lens = start;
        for (Hop hop : part.routes().get(0)) {
            Step.Read read = (Step.Read) hop.step();
            Property stored = read.property();
            Lens here = lens;
            if (read.sight() == Step.Sight.STORED
                    || !guards.filter(stored.storedType()).equals(Filter.TRUE)
                    || stored.owner().showing(stored).stream().noneMatch(shown -> isWhole(shown, here))) {
                return false;
            }
            lens = lens.into(stored.owner(), stored);
        }
        return part.type() != null
                || !((Step.Read) requireNonNull(part.end())).property().owner().isManaged();
    }

    /** What is only selected may be written as a part of itself, and {@code after} would search it. */
    private static boolean isWhole(Property property, Lens lens) {
        return lens.sees(property.owner(), property)
                && !property.exposure().selectOnly()
                && !(property.shown().type() instanceof ValueType.AdaptedType)
                && (property.attribute() == null || property.isStored());
    }

    private static String describe(Operand operand) {
        return operand.routes().get(0).stream()
                .map(Hop::step)
                .map(step -> step instanceof Step.Read read
                        ? read.property().name()
                        : step instanceof Step.Entry entry
                                ? entry.keys().toString()
                                : step instanceof Step.Total total ? total.kind() + describe(total.operand()) : "*")
                .collect(joining(".", "(", ")"));
    }

    /** The cursor after an object with these sort values, on the page that {@code previous} led to. */
    String next(List<@Nullable Object> values, Optional<String> previous) {
        String cursor = write(values);
        // Nothing tells null ids apart. A view may have them, and so does a subtype that hides its id.
        if (tryRead(cursor) == null
                || (nullableId.isPresent() && values.get(nullableId.getAsInt()) == null)
                || previous.filter(cursor::equals).isPresent()) {
            throw Faults.inexactCursor(parameter);
        }
        return cursor;
    }

    private String write(List<@Nullable Object> values) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < keys.size(); i++) {
            Object value = values.get(i);
            String spelt = value == null
                    ? ""
                    : CursorValueText.write(value, keys.get(i).operand().type());
            text.append(spelt.length()).append(':').append(spelt);
        }
        byte[] payload = text.toString().getBytes(UTF_8);
        ByteBuffer cursor = ByteBuffer.allocate(1 + CHECKSUM_BYTES + payload.length)
                .put((byte) VERSION)
                .putInt(checksum(payload))
                .put(payload);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(cursor.array());
    }

    /** Holds for the objects that come after the cursor's. */
    Filter after(String cursor) {
        List<@Nullable Object> values = tryRead(cursor);
        if (values == null) {
            throw Faults.badValue(
                    parameter,
                    "This cursor is damaged, or belongs to another sort. Pass 'next' on unchanged, with the sort that gave it.");
        }
        return after(values);
    }

    private @Nullable List<@Nullable Object> tryRead(String cursor) {
        try {
            return read(cursor);
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | BufferUnderflowException
                | DateTimeException
                | ArithmeticException e) {
            return null;
        }
    }

    /** Holds for the objects that come after one with these sort values. */
    Filter after(List<@Nullable Object> values) {
        Filter after = Filter.FALSE;
        for (int i = keys.size() - 1; i >= 0; i--) {
            Ordering.Key key = keys.get(i);
            Object value = values.get(i);
            Filter absent = TermFilter.where(key.operand(), TermFilter.Term::absent);
            if (value == null) {
                after = Filter.all(absent, after);
                continue;
            }
            Filter beyond = compare(key, key.descends() ? Comparison.LESS : Comparison.GREATER, value);
            Filter reached = compare(key, key.descends() ? Comparison.AT_MOST : Comparison.AT_LEAST, value);
            // "reached and (beyond or later)" rather than "beyond or (equal and later)": an index can start at
            // "reached".
            after = Filter.any(List.of(
                    after.equals(Filter.FALSE) ? beyond : Filter.all(reached, Filter.any(List.of(beyond, after))),
                    absent));
        }
        return after;
    }

    private Filter compare(Ordering.Key key, Comparison comparison, Object value) {
        PlainType type = requireNonNullElse(key.operand().type(), model.plain(String.class));
        Filter test = Filter.test(comparison, type, value);
        Filter portable = type.kind() == PlainType.Kind.CONSTANT
                ? Filter.in(
                        type,
                        type.constants().keySet().stream()
                                .filter(constant -> Filter.holds(test, constant))
                                .toList())
                : test;
        return TermFilter.where(key.operand(), hops -> TermFilter.Term.present(hops, portable));
    }

    private List<@Nullable Object> read(String cursor) {
        byte[] bytes = Base64.getUrlDecoder().decode(cursor);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        boolean known = buffer.get() == VERSION
                && Base64.getUrlEncoder().withoutPadding().encodeToString(bytes).equals(cursor);
        int checksum = buffer.getInt();
        byte[] payload = Arrays.copyOfRange(bytes, buffer.position(), bytes.length);
        if (!known || checksum != checksum(payload)) {
            throw new IllegalArgumentException();
        }
        String text = new String(payload, UTF_8);
        List<@Nullable Object> values = new ArrayList<>();
        int at = 0;
        for (Ordering.Key key : keys) {
            int start = text.indexOf(':', at) + 1;
            at = start + Integer.parseInt(text.substring(at, start - 1));
            values.add(
                    at == start
                            ? null
                            : CursorValueText.read(
                                    text.substring(start, at), key.operand().type()));
        }
        return values;
    }

    private int checksum(byte[] payload) {
        CRC32 checksum = new CRC32();
        checksum.update(sort.getBytes(UTF_8));
        checksum.update(payload);
        return (int) checksum.getValue();
    }
}
