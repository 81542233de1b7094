package io.queryspec.internal.plan;

import io.queryspec.Window;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.model.ValueType;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How a value appears in the answer. */
public sealed interface View {
    /** The same whatever the object holds: a type's name, or null for a name that it does not have. */
    record Constant(@Nullable String text) implements View {}

    /** Written whole. */
    record Plain(PlainType type) implements View {}

    /**
     * An object.
     *
     * @param filter one that fails it is written as null
     */
    record One(Level level, Filter filter, @Nullable Veil veil) implements View {}

    /** A row rule that reveals ids: an object that fails the filter is written as {@code idOnly} has it. */
    record Veil(Filter filter, Level idOnly) {}

    /** A list. */
    record Many(View element, Membership membership, Paging paging, ListParts parts) implements View {
        public Filter filter() {
            return membership.filter();
        }

        public boolean searched() {
            return membership.searched();
        }

        public Ordering ordering() {
            return paging.ordering();
        }

        public Filter after() {
            return paging.after();
        }

        public Window window() {
            return paging.window();
        }

        public Many where(Filter more) {
            return new Many(element, new Membership(Filter.all(filter(), more), true), paging, parts);
        }

        /** The same list, sorted even if its elements come in an order of their own. */
        public Many inOrder() {
            return new Many(
                    element,
                    membership,
                    new Paging(new Ordering(ordering().keys(), Ordering.Need.REQUIRED), after(), window()),
                    parts);
        }

        /** Another page of the same list. */
        public Many page(Filter after, Window window) {
            return new Many(element, membership, new Paging(ordering(), after, window), parts);
        }

        /** The same page, with something else asked of it. */
        public Many showing(View otherElement, ListParts otherParts) {
            return new Many(otherElement, membership, paging, otherParts);
        }

        /** All its elements, in the order that they have. */
        public Many whole() {
            return new Many(element, new Membership(filter(), false), Paging.NONE, ListParts.ITEMS);
        }

        /** What an element must satisfy for its values to count in an aggregate. */
        public Filter aggregated() {
            return element instanceof One one && one.veil() != null
                    ? Filter.all(filter(), one.veil().filter())
                    : filter();
        }
    }

    /**
     * Which elements are in a list, and are counted.
     *
     * @param searched whether the filter has more than the row rules
     */
    record Membership(Filter filter, boolean searched) {}

    /**
     * Which of a list's elements are written.
     *
     * @param after which of them the page may start with; it comes from a cursor
     */
    record Paging(Ordering ordering, Filter after, Window window) {
        public static final Paging NONE = new Paging(
                new Ordering(List.of(), Ordering.Need.OPTIONAL),
                Filter.TRUE,
                new Window(0, Window.UNLIMITED, Window.End.FIRST));
    }

    /**
     * One entry of a translated property.
     *
     * @param keys the first of these that the map has
     * @param guard an entry whose value fails it is not there
     */
    record Choice(List<String> keys, Filter guard, View value) implements View {}

    /**
     * A map, as an object.
     *
     * @param guard an entry whose value fails it is not there, or its key would tell of it
     * @param named the keys that are written even if the map lacks them
     * @param others which further keys of the map are written
     * @param members for each key; keys that nothing is said about share one view
     */
    record Entries(Filter guard, Set<String> named, Predicate<String> others, Function<String, Member> members)
            implements View {}

    /** What an adapter makes of a value that passes the filter. */
    record Adapted(Filter filter, Function<Object, @Nullable Object> adapter, View target) implements View {}

    /**
     * A value whose declaration says nothing, so that it is bound once it is seen.
     *
     * @param guard comes first, since even a fault in binding would tell of a denied object
     */
    record Late(Formats formats, Filter guard, Function<ValueType, View> views) implements View {}
}
