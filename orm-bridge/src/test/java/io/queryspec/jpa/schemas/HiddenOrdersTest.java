package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.QuerySpec;
import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OrderBy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the order of a loaded list, and a search of loaded entities, might tell of hidden values. */
class HiddenOrdersTest {
    @Embeddable
    public static class Bid {
        public String bidder;

        @VisibleTo("admin")
        public int amount;
    }

    @Entity(name = "LOT")
    public static class Lot {
        @Id
        public int id;

        @ElementCollection(fetch = FetchType.EAGER)
        @CollectionTable(name = "BID", joinColumns = @JoinColumn(name = "lot"))
        @OrderBy("amount desc")
        public List<Bid> bids;
    }

    /** No unit manages these. */
    static class Loose {
        @Entity
        public static class User {
            @Id
            public int id = 1;

            String mail = "hunter2";

            public String getMail() {
                return mail;
            }
        }

        @Entity
        public static class Minor extends User {
            @Override
            public String getMail() {
                return "***";
            }
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(HiddenOrdersTest.class, """
            create table LOT (id int primary key);
            create table BID (lot int, bidder varchar(9), amount int);
            insert into LOT values (1), (2);
            insert into BID values (1, 'b', 1), (1, 'a', 2), (1, 'c', 3), (2, 'b', 3), (2, 'a', 2), (2, 'c', 1);
            """);

    @TestFactory
    Stream<DynamicTest> embeddedValuesLoseAnOrderThatIsHidden() {
        return SCHEMAS.table("""
            Lot?fields=bids(limit=1) → [{id:1,bids:[{bidder:a}]},{id:2,bids:[{bidder:a}]}]
            Lot?fields=bids(last=1)  → [{id:1,bids:[{bidder:c}]},{id:2,bids:[{bidder:c}]}]
            """, Stack.values());
    }

    @Test
    void aSearchDoesNotGoPastTheGetterOfAnUnknownSubclass() {
        assertThat(QuerySpec.parse("fields=count&search[mail]=hunter2")
                        .applyTo(List.of(new Loose.Minor()), Loose.User.class)
                        .toJson())
                .contains("\"count\":0");
    }
}
