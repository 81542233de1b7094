package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A statement that is translated once has the limits of each request that uses it. */
class SharedStatementsTest {

    @Entity(name = "TALLY")
    public static class Tally {
        @Id
        public long id;
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    @Timeout(120)
    void eachUseHasItsOwnTimeout(Stack stack) {
        try (Schema schema = new Schema(stack, SharedStatementsTest.class, """
                create table DIGIT (n int);
                create view TALLY as select count(*) as id from DIGIT a, DIGIT b, DIGIT c, DIGIT d, DIGIT e, DIGIT f
                    where a.n + b.n + c.n + d.n + e.n + f.n > 0;
                """)) {
            assertThat(schema.with(setup -> setup.set("max.statement-seconds", "30"))
                            .rows("Tally?"))
                    .isEqualTo("[{id:0}]");
            schema.execute("insert into DIGIT values (1)" + ", (1)".repeat(59));
            assertThat(schema.with(setup -> setup.set("max.statement-seconds", "1"))
                            .rows("Tally?"))
                    .startsWith("timeout: This took longer than 1 s");
        }
    }
}
