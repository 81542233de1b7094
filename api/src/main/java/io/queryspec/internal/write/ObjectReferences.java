package io.queryspec.internal.write;

import static java.util.Objects.requireNonNull;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Trail;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.View;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** The objects of one answer that the mapper writes once, and after that as their ids. */
final class ObjectReferences {
    /** The first way to an object may lead through all the others, and the writer's stack must hold it. */
    private static final int DEEPEST = 500;

    private final Map<Object, Consumer<JsonOutput>> ids = new HashMap<>();
    private final Map<Object, Integer> counts = new HashMap<>();

    boolean writeIfRepeated(Row row, JsonOutput out) {
        Consumer<JsonOutput> id = ids.get(row.identity());
        if (id != null) {
            id.accept(out);
        }
        return id != null;
    }

    /** Notes an object that is being written, and writes its id unless that is one of its properties. */
    void introduce(Trail trail, JsonOutput out) {
        if (trail.depth() > DEEPEST) {
            throw new QueryException(
                    Fault.Code.LIMIT_EXCEEDED, "depth", "The answer would be more than " + DEEPEST + " objects deep.");
        }
        Row row = trail.row();
        TypeInfo.Identity identity = requireNonNull(row.shape().frame().identity());
        IntFunction<Verbatim> generator = identity.generator();
        if (generator == null) {
            ids.put(row.identity(), ownId(row, identity.key()));
            return;
        }
        Verbatim id = generator.apply(counts.merge(identity.scope(), 1, Integer::sum));
        ids.put(row.identity(), id::writeTo);
        out.key(identity.key());
        id.writeTo(out);
    }

    /** Null where the caller may not see it. */
    private static Consumer<JsonOutput> ownId(Row row, String key) {
        for (int i = 0; i < row.shape().writtenSize(); i++) {
            Member member = row.shape().member(i);
            Object slot = row.get(i) instanceof Row.Typed typed ? typed.value() : row.get(i);
            if (member.key().equals(key) && slot instanceof Verbatim json) {
                return json::writeTo;
            }
            if (member.key().equals(key) && slot != null && member.view() instanceof View.Plain plain) {
                return out -> plain.type().encoder().write(slot, out);
            }
        }
        return JsonOutput::nothing;
    }
}
