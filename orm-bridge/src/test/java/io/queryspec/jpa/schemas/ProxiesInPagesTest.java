package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Condition;
import io.queryspec.Page;
import io.queryspec.RowRule;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.function.IntFunction;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application's own page of an interface, in which a proxy of the supertype stands for a row that has a rule. */
class ProxiesInPagesTest {
    public interface Titled {
        String getTitle();
    }

    @Entity(name = "DOC")
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("D")
    public static class Doc implements Titled {
        @Id
        public int id;

        public String title;
        public boolean secret;

        @Override
        public String getTitle() {
            return title;
        }
    }

    @Entity(name = "MEMO")
    @DiscriminatorValue("M")
    public static class Memo extends Doc {}

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(ProxiesInPagesTest.class, """
            create table DOC (id int primary key, kind varchar(5), title varchar(20), secret boolean);
            insert into DOC values (1, 'M', 'merger', true), (2, 'M', 'menu', false);
            """);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRuleIsCheckedBehindTheProxy(boolean loaded) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE)
                .with(setup -> setup.with(RowRule.of(Memo.class, caller -> Condition.equal("secret", false))));
        IntFunction<String> answer = id -> schema.unit.read(em -> {
            Doc proxy = em.getReference(Doc.class, id);
            if (loaded) {
                Hibernate.initialize(proxy);
            }
            return schema.parse("fields=title")
                    .applyTo(Page.<Titled>of(List.of(proxy), 1).withRowRulesApplied(), Titled.class)
                    .toJson();
        });

        assertThat(answer.apply(2)).contains("menu");
        assertThatThrownBy(() -> answer.apply(1)).hasMessageContaining("that its row rule denies");
    }
}
