package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jpa.JpaUnit;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.JoinColumn;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where two units map one class, what either hides stays hidden, whichever the library has met first. */
class TwoUnitsTest {
    @Entity(name = "DOC")
    @Inheritance
    @DiscriminatorColumn(name = "kind")
    @DiscriminatorValue("D")
    public static class Doc {
        @Id
        public int id;

        public Integer price;
        private String title;

        @ElementCollection
        @CollectionTable(name = "TAG", joinColumns = @JoinColumn(name = "doc"))
        @Column(name = "tag")
        public List<String> tags;

        public String getTitle() {
            return title;
        }

        void mask() {
            price = null;
        }
    }

    @Entity(name = "SECRET")
    @DiscriminatorValue("S")
    public static class Secret extends Doc {}

    @Entity(name = "MEMO")
    @DiscriminatorValue("M")
    public static class Memo extends Doc {
        public String author;

        @Override
        @VisibleTo("admin")
        public String getTitle() {
            return super.getTitle();
        }
    }

    private static final String PLAIN = """
            create table DOC (id int primary key, kind varchar(9), title varchar(9), price int, author varchar(9));
            insert into DOC values (1, 'D', 'open', 7, null);
            create table TAG (doc int, tag varchar(9));
            insert into TAG values (1, 'new');
            """;
    private static final String ALL =
            PLAIN + "insert into DOC values (2, 'S', 'merger', 8, null), (3, 'M', 'layoffs', 9, 'ann');\n";

    private static Schema knowing(Schema asked, Schema first, Schema second) {
        return asked.with(own -> QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(first.unit.factory()))
                .with(new JpaUnit(second.unit.factory()))
                .with(RowRule.of(Secret.class, caller -> Condition.never())));
    }

    @ParameterizedTest
    @EnumSource(names = {"HIBERNATE", "ECLIPSELINK"})
    void subclassesThatOnlyOneLists(Stack stack) {
        try (Schema few = new Schema(stack, getClass(), PLAIN, Map.of(), Secret.class, Memo.class);
                Schema all = new Schema(stack, getClass(), ALL)) {
            assertThat(knowing(all, few, all).rows("Doc?fields=title"))
                    .isEqualTo("[{id:1,type:doc,title:open},{id:3,type:memo,title:null}]");
            for (Schema plain : List.of(knowing(few, few, all), knowing(few, all, few))) {
                assertThat(plain.rows("Doc?fields=*&search[title]=open&sort=title,type"))
                        .isEqualTo("[{id:1,type:doc,price:7,tags:[new],title:open}]");
                assertThat(plain.rows("Doc?search[author]=ann")).isEqualTo("[]");
                assertThat(plain.rows("Doc?sort=author")).startsWith("unsupported");
            }
        }
    }

    @Test
    void aCallbackThatOnlyOneDeclares() {
        Map<String, Object> file = Map.of("hibernate.orm_xml_files", List.of("META-INF/second-unit.xml"));
        try (Schema open = new Schema(Stack.HIBERNATE, getClass(), PLAIN);
                Schema masking = new Schema(Stack.HIBERNATE, getClass(), PLAIN, file)) {
            Schema asked = knowing(masking, open, masking);

            assertThat(asked.rows("Doc?fields=price")).isEqualTo("[{id:1,type:doc,price:null}]");
            assertThat(asked.rows("Doc?search[price]=7")).startsWith("unsupported");
            assertThat(knowing(open, open, masking).rows("Doc?fields=price")).isEqualTo("[{id:1,type:doc,price:7}]");
        }
    }
}
