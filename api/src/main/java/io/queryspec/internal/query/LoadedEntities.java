package io.queryspec.internal.query;

import io.leangen.geantyref.TypeFactory;
import io.queryspec.Result;
import io.queryspec.internal.syntax.QueryTree;
import io.queryspec.internal.write.Answer;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;

/**
 * What {@code JpaQuery} gives a request to an existing API that asks for nothing: the entities themselves, for the
 * application's own filters and writer. They have passed their row rule.
 *
 * @param value one entity, or a list
 * @param isPlain whether they hold no proxy and nothing unloaded, which that writer would fail on
 */
public record LoadedEntities<T>(Query query, Object value, Target target, boolean isPlain) implements Result<T> {
    /** As a method that returned them would declare it. */
    public Type type() {
        return target.form() == Target.Form.ONE
                ? target.type()
                : TypeFactory.parameterizedClass(List.class, target.type());
    }

    public boolean isFrom(Object request) {
        return query.exchange().policy().rights() == request;
    }

    /** They have been searched and paged already. */
    public Answer<T> answer() {
        return new ReturnedValue(new Query(QueryTree.EMPTY, query.exchange(), target)).answer(value, target);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        answer().send(out);
    }

    @Override
    public String toJson() {
        return answer().toJson();
    }
}
