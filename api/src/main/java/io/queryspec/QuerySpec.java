package io.queryspec;

import jakarta.json.JsonObject;
import java.util.List;

/**
 * What a client asked for: fields, search, sort and page. Immutable; two are equal when they ask the same.
 *
 * <p>A resource method receives one with {@code @Context}, or as its request body. That one also carries the caller
 * and the endpoint's settings, and has been checked against the type that the method returns.
 *
 * <pre>{@code
 * public Result<List<Album>> list(@Context QuerySpec query) {
 *     return JpaQuery.of(em, Album.class).list(query);
 * }
 * }</pre>
 */
public interface QuerySpec {

    /**
     * Reads an encoded query string, with the default settings and an anonymous caller.
     *
     * @throws QueryException if it is malformed
     */
    static QuerySpec parse(String queryString) {
        return QuerySetup.standard().parse(queryString, Caller.anonymous());
    }

    /** Starts an empty query, for a Java client or a test. */
    static Builder builder() {
        return parse("").toBuilder();
    }

    /** The field tree. In a resource method it holds no name that the caller may not see. */
    Fields fields();

    /**
     * Whether the answer holds the property at a dotted path such as {@code artist.name}. In a resource method this
     * takes defaults, groups and access rules into account. {@code count} asks about the list's count.
     */
    boolean selects(String path);

    /**
     * The condition on the root objects; {@link Condition#always()} when there is none.
     *
     * @throws QueryException {@code unsupported}, if it uses a part of the language that the setting {@code back-end} does not
     *     name. So do {@link #sort}, {@link #options} and {@link #rowCondition}.
     */
    Condition search();

    /** The sort keys of the root list, most significant first. */
    List<SortKey> sort();

    /** The page of the root list, with the endpoint's default limit filled in. */
    Window window();

    /**
     * All that is aimed at a dotted path, whether as {@code limit.tracks=3} or as {@code tracks(limit=3)}. The empty
     * path is the root.
     */
    Options options(String path);

    /** One option of a field as text, or {@code fallback} when the client gave none. */
    default String option(String path, String name, String fallback) {
        return options(path).get(name).orElse(fallback);
    }

    /** Who asks. */
    Caller caller();

    /** What the row rules demand of objects of this type, for a back end that must apply them itself. */
    Condition rowCondition(Class<?> type);

    /** This query as a request body. */
    JsonObject toJson();

    /** This query as an encoded query string, without the question mark. It parses back to an equal value. */
    String toQueryString();

    /** Starts from this query. The new one keeps the caller and the settings. */
    Builder toBuilder();

    /** The plain value behind an injected proxy. Call it before handing the query to another thread. */
    QuerySpec snapshot();

    /**
     * Projects one object or entity.
     *
     * @throws QueryException if the query does not fit the object's type, or the caller may not see the object
     */
    <T> Result<T> applyTo(T object);

    /**
     * Searches, sorts, pages and projects objects in memory.
     *
     * @throws QueryException if the query does not fit the type
     */
    <T> Result<List<T>> applyTo(Iterable<? extends T> objects, Class<T> type);

    /**
     * Projects a page that the application has already searched, sorted and cut.
     *
     * @throws QueryException if the query does not fit the type
     */
    <T> Result<List<T>> applyTo(Page<? extends T> page, Class<T> type);

    /**
     * Builds a query. Each call returns a new builder, and throws {@link QueryException} on malformed text.
     *
     * <pre>{@code
     * QuerySpec.builder().fields("title,tracks(name)").search("artist.name", "^led").at("tracks").limit(3).build()
     * }</pre>
     */
    interface Builder {
        /** Replaces the field tree with one in the text or JSON spelling. */
        Builder fields(String fields);

        /** Aims the calls that follow, {@link #fields} aside, at a dotted path. The empty path is the root. */
        Builder at(String path);

        /** Adds a condition that must hold too. Its values are literal, so this is the form for untrusted text. */
        Builder search(Condition condition);

        /**
         * Adds what {@code search[path]=expression} means. Terms that are the same up to {@code _some}, {@code _every} or {@code _none} speak
         * of one element, as in a URL, but never join those of the query that the builder started from.
         */
        Builder search(String path, String expression);

        /** Replaces the sort keys, as in {@code -price,title}. */
        Builder sort(String keys);

        /** Replaces the limit; {@link Window#UNLIMITED} is {@code limit=*}. */
        Builder limit(int limit);

        /** Replaces the offset, and drops a cursor. */
        Builder skip(int skip);

        /** Replaces the cursor, and drops an offset. */
        Builder after(String cursor);

        /** Replaces the depth of a recursion; {@link Window#UNLIMITED} is {@code depth=*}. */
        Builder depth(int depth);

        /** Replaces {@code lang}, or a declared parameter of its kind. */
        Builder variant(String parameter, String value);

        /** The query. */
        QuerySpec build();
    }
}
