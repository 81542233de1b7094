package io.queryspec.internal.engine;

import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.View;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One persistence unit during one run. Each call serves all its keys with a few statements. */
public interface Database extends AutoCloseable {
    /** Whether this unit manages the entity. */
    boolean manages(ObjectType entity);

    /** Whether statements alone give this member's value, with no entity loaded. */
    boolean reaches(Member member);

    /** Fills gaps of one member that it {@link #reaches}, in rows of one site. */
    void load(Row.Site site, List<Row.Gap> gaps);

    /** A root list. */
    Slice list(View.Many view);

    /** The rows of those entities that the view shows, by key. */
    Map<Object, @Nullable Object> rows(View.One view, Collection<Object> keys);

    /** Entities whose lazy attributes can be read, in batches, until the run ends. */
    List<Object> instances(ObjectType entity, Collection<Object> keys);

    /** Says that a property will be read from what stands at a site of those entities. */
    void expect(Row.Site site, Collection<Object> keys, Property property);

    /** Whether this is one of those entities, or was loaded for one, and a query on its type might not have found it. */
    boolean mayHaveOverreached(Object value);

    /** The keys of those entities that pass a filter. */
    Set<Object> matching(ObjectType entity, Collection<Object> keys, Filter filter);

    /** An operand's value for each entity, by key. */
    Map<Object, @Nullable Object> values(ObjectType entity, Collection<Object> keys, Operand operand);

    @Override
    void close();
}
