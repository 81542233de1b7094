package io.queryspec.jpa.schemas;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.stream.Stream;
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A relation inside an id is null like any other where the provider hides its target, though the id still orders the rows. */
class HiddenRowsInIdsTest {
    @Entity(name = "CLUB")
    @AdditionalCriteria("this.secret = false")
    @FilterDef(name = "open", autoEnabled = true, defaultCondition = "secret = false")
    @Filter(name = "open")
    public static class Club {
        @Id
        public int id;

        boolean secret;
    }

    public static class Key implements Serializable {
        private static final long serialVersionUID = 1;

        public int place;
        public int club;

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && key.place == place && key.club == club;
        }

        @Override
        public int hashCode() {
            return 31 * place + club;
        }
    }

    @Entity(name = "SEAT")
    @IdClass(Key.class)
    public static class Seat {
        @Id
        public int place;

        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "club")
        public Club club;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(HiddenRowsInIdsTest.class, """
            create table CLUB (id int primary key, secret boolean);
            insert into CLUB values (1, false), (777, true);
            create table SEAT (place int, club int, primary key (place, club));
            insert into SEAT values (1, 1), (2, 777);
            """);

    @TestFactory
    Stream<DynamicTest> noAnswerHasItsId() {
        return Stream.of(Stack.values()).flatMap(stack -> SCHEMAS.rows("""
                Seat?sort=place                → [{club:{id:1,type:club},place:1},{club:null,place:2}]
                Seat?sort=-club.id             → [{club:{id:1,type:club},place:1},{club:null,place:2}]
                Seat?fields=max(club.id)       → {max:{club:{id:1}}}
                Seat?fields=by(club.id)        → {by:{club:{id:[{key:1,count:1},{key:null,count:1}]}}}
                Seat?fields=items,next&limit=1 → unsupported
                """, stack));
    }
}
