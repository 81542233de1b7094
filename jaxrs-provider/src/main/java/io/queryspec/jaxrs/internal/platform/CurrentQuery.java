package io.queryspec.jaxrs.internal.platform;

import static java.util.Objects.requireNonNull;

import io.queryspec.QuerySpec;
import io.queryspec.internal.run.RequestThread;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds the query of the current request for CDI, and makes the proxies that injected fields are. */
public class CurrentQuery {
    /** The property of a JAX-RS request that has its query. */
    public static final String PROPERTY = QuerySpec.class.getName();

    private volatile @Nullable QuerySpec query;
    private volatile @Nullable RequestThread thread;

    /** A query that is, at each call, the one that {@code current} finds. */
    public static QuerySpec proxy(Supplier<@Nullable Object> current) {
        InvocationHandler forward = (proxy, method, arguments) -> {
            Object query = current.get();
            if (query == null) {
                throw new IllegalStateException(
                        "This request has no query. Annotate the resource method with @Queryable.");
            }
            try {
                return method.invoke(query, arguments);
            } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
            }
        };
        return (QuerySpec) java.lang.reflect.Proxy.newProxyInstance(
                QuerySpec.class.getClassLoader(), new Class<?>[] {QuerySpec.class}, forward);
    }

    public @Nullable QuerySpec get() {
        return query;
    }

    public void set(QuerySpec query) {
        this.query = query;
    }

    public @Nullable RequestThread getThread() {
        return thread;
    }

    public void setThread(RequestThread thread) {
        this.thread = thread;
    }
}
