package io.queryspec.jpa.internal.hibernate;

import static java.util.Objects.requireNonNull;

import io.queryspec.jpa.internal.vendor.LoadWatch;
import io.queryspec.jpa.internal.vendor.SqlFailure;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Another session's connection, whichever that has at the moment, with the statements on it watched. */
final class WatchedConnection {

    private final Supplier<Connection> source;
    private @Nullable LoadWatch watch;

    WatchedConnection(Supplier<Connection> source) {
        this.source = source;
    }

    void watch(LoadWatch given) {
        watch = given;
    }

    Connection connection() {
        return proxy(Connection.class, (proxy, method, arguments) -> {
            Object result = forward(source.get(), method, arguments);
            LoadWatch current = watch;
            if (current == null || !method.getName().equals("prepareStatement")) {
                return result;
            }
            PreparedStatement statement = (PreparedStatement) requireNonNull(result);
            LoadWatch.Allowance allowance = allowance(current, statement);
            return watched(statement, current, allowance, new LargeObjects(statement));
        });
    }

    private static LoadWatch.@Nullable Allowance allowance(LoadWatch watch, Statement statement) throws SQLException {
        try {
            return watch.next();
        } catch (RuntimeException e) {
            statement.close();
            throw e;
        }
    }

    /** Without an allowance, it is one of the library's own statements, which are bounded already. */
    private static PreparedStatement watched(
            PreparedStatement statement,
            LoadWatch watch,
            LoadWatch.@Nullable Allowance allowance,
            LargeObjects objects) {
        return proxy(PreparedStatement.class, (proxy, method, arguments) -> {
            if (method.getName().equals("close")) {
                objects.close();
            }
            if (!method.getName().equals("executeQuery")) {
                return forward(statement, method, arguments);
            }
            ResultSet rows = allowance == null ? statement.executeQuery() : execute(statement, watch, allowance);
            return proxy(ResultSet.class, (same, call, values) -> {
                if (call.getName().equals("getClob") || call.getName().equals("getBlob")) {
                    objects.open();
                }
                Object result = call.getName().equals("getStatement") ? proxy : forward(rows, call, values);
                if (allowance != null && call.getName().equals("next") && Boolean.TRUE.equals(result)) {
                    watch.read(1);
                }
                return result;
            });
        });
    }

    private static ResultSet execute(PreparedStatement statement, LoadWatch watch, LoadWatch.Allowance allowance)
            throws SQLException {
        statement.setQueryTimeout(allowance.seconds());
        statement.setMaxRows(allowance.rows());
        try {
            return statement.executeQuery();
        } catch (SQLException e) {
            if (SqlFailure.of(e) == SqlFailure.TIMEOUT) {
                throw watch.timeout(allowance.seconds());
            }
            throw e;
        }
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(
                WatchedConnection.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    default -> handler.invoke(proxy, method, arguments);
                }));
    }

    private static @Nullable Object forward(Object target, Method method, Object @Nullable [] arguments)
            throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
