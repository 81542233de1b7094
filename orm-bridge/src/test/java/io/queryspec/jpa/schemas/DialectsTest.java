package io.queryspec.jpa.schemas;

import io.queryspec.jpa.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Map;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MariaDBDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The connection says which database it is, whatever the provider's class for it is called. */
class DialectsTest {
    @Entity(name = "WORD")
    public static class Word {
        @Id
        public int id;

        public String spelling;
    }

    public static class OwnEmbedded extends H2Dialect {}

    public static class Graph2 extends PostgreSQLDialect {}

    public static class Mesh2 extends MariaDBDialect {}

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void regularExpressionsWork(Stack stack) {
        Class<?> dialect = Map.of("h2", OwnEmbedded.class, "postgresql", Graph2.class, "mariadb", Mesh2.class)
                .get(TestDatabase.KIND);
        try (Schema schema = new Schema(
                stack,
                DialectsTest.class,
                """
                create table WORD (id int primary key, spelling varchar(9));
                insert into WORD values (1, 'colour'), (2, 'cooler');
                """,
                Map.of("hibernate.dialect", dialect.getName(), "eclipselink.target-database", "Database"))) {
            schema.check("Word?search[spelling]=/^colou?r$/", "[{id:1}]");
        }
    }
}
