package io.queryspec.jpa.internal.hibernate;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** PostgreSQL reads a large object only inside a transaction. Where there is none, this has one for as long as a statement's rows are read. */
final class LargeObjects {
    private final Statement statement;
    private @Nullable Connection begun;

    LargeObjects(Statement statement) {
        this.statement = statement;
    }

    void open() throws SQLException {
        Connection connection = statement.getConnection();
        if (connection.getAutoCommit()
                && connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
            connection.setAutoCommit(false);
            begun = connection;
        }
    }

    void close() throws SQLException {
        if (begun != null) {
            begun.setAutoCommit(true);
            begun = null;
        }
    }
}
