package io.queryspec.quickstart;

import jakarta.annotation.sql.DataSourceDefinition;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

@ApplicationPath("api")
@DataSourceDefinition(
        name = "java:app/jdbc/quickstart",
        className = "org.h2.jdbcx.JdbcDataSource",
        url = "jdbc:h2:mem:quickstart;DB_CLOSE_DELAY=-1",
        user = "quickstart",
        password = "quickstart")
public class Api extends Application {}
