package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.is;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;

import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Borrows the connection that a session's next read would have. The standard way gives none outside a transaction, and begins one inside. */
record EclipseLinkConnections(Object server) {
    /** Inside a transaction of the database's, a session has a connection; outside, each read takes one from the pool. */
    <T> T ask(EclipseLinkSession session, Vendor.ConnectionQuestion<T> question) {
        Object client = get(session.work(), "getParent");
        Object held = is(client, "isInTransaction") ? call(client, "getAccessor") : null;
        Object pool = get(server, "getReadConnectionPool");
        Object accessor = held != null ? held : get(pool, "acquireConnection");
        try {
            invoke(accessor, "incrementCallCount", List.of(load(server, "internal.sessions.AbstractSession")), client);
            try {
                return question.ask((Connection) get(accessor, "getConnection"));
            } finally {
                call(accessor, "decrementCallCount");
            }
        } catch (SQLException e) {
            throw new PersistenceException(e);
        } finally {
            if (held == null) {
                invoke(pool, "releaseConnection", List.of(load(server, "internal.databaseaccess.Accessor")), accessor);
            }
        }
    }
}
