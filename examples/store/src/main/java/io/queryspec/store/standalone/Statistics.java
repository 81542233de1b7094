package io.queryspec.store.standalone;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;
import jakarta.interceptor.Interceptor;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** MariaDB can go on planning for empty tables after the data is loaded, and then takes seconds for a subquery. */
@ApplicationScoped
public class Statistics {

    void renew(@Observes @Priority(Interceptor.Priority.LIBRARY_AFTER) Startup afterSeeding) throws SQLException {
        String url = System.getenv("STORE_JDBC_URL");
        if (url == null || !url.startsWith("jdbc:mariadb:")) {
            return;
        }
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet tables = connection.getMetaData().getTables(connection.getCatalog(), null, "%", null)) {
            while (tables.next()) {
                statement.execute("analyze table `" + tables.getString("TABLE_NAME") + "`");
            }
        }
    }
}
