package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hibernate's own mappings, in a second persistence unit beside the library's. */
class HibernateMappingsTest {
    @Entity(name = "Shop")
    public static class Shop {
        @Id
        public int id;

        @OneToMany(mappedBy = "shop")
        @SQLRestriction("cents < 1000")
        public List<Offer> bargains = new ArrayList<>();
    }

    @Entity(name = "Offer")
    @SQLRestriction("cents > 0")
    public static class Offer {
        @Id
        public int id;

        public int cents;

        @Formula("cents * 2")
        public int doubled;

        @ManyToOne(fetch = FetchType.LAZY)
        public Shop shop;
    }

    @Entity(name = "Note")
    public static class Note {
        @Id
        public int id;

        @Lob
        public String body;

        @Any(fetch = FetchType.LAZY)
        @AnyKeyJavaClass(Integer.class)
        @AnyDiscriminatorValue(discriminator = "S", entity = Shop.class)
        @AnyDiscriminatorValue(discriminator = "O", entity = Offer.class)
        @Column(name = "subject_kind")
        @JoinColumn(name = "subject_id")
        public Object subject;
    }

    public record Both(Note note, Author author) {}

    private static final TestUnit UNIT = new TestUnit("hibernate", Provider.HIBERNATE);
    private static final QuerySetup SETUP = Fixture.sample(Provider.ECLIPSELINK).setup.toBuilder()
            .with(new JpaUnit(UNIT.factory()))
            .build();

    @BeforeAll
    static void fill() {
        UNIT.write(em -> {
            List<Object> subjects = new ArrayList<>();
            for (int id = 1; id <= 2; id++) {
                Shop shop = new Shop();
                shop.id = id;
                subjects.add(shop);
            }
            for (int cents : List.of(0, 50, 70, 5000)) {
                Offer offer = new Offer();
                offer.id = cents + 1;
                offer.cents = cents;
                offer.shop = (Shop) subjects.get(0);
                subjects.add(offer);
            }
            subjects.forEach(em::persist);
            for (int id = 1; id <= 2; id++) {
                Note note = new Note();
                note.id = id;
                note.subject = subjects.get(id == 1 ? 0 : 3);
                em.persist(note);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            Offer → fields=doubled&search[doubled]=<200&sort=-doubled       → [{id:71,doubled:140},{id:51,doubled:100}]
            Shop  → fields=bargains(items,count,limit=1)                     → [{id:1,bargains:{items:[{id:51}],count:2}},{id:2,bargains:{items:[],count:0}}]
            Shop  → search[bargains.cents]=0|5000                            → []
            Shop  → search[bargains.count]=2                                 → [{id:1}]
            Note  → fields=body,subject(offer:cents,shop:bargains(count))    → [{id:1,body:null,subject:{id:1,type:shop,bargains:{count:2}}},{id:2,body:null,subject:{id:51,type:offer,cents:50}}]
            Note  → fields=*&limit=1                                         → [{id:1,type:note,body:null,subject:{id:1,type:shop}}]
            """)
    void answers(String entity, String query, String expected) throws ClassNotFoundException {
        Class<?> type = Class.forName(getClass().getName() + "$" + entity);
        assertThat(UNIT.read(em -> JpaQuery.of(em, type).list(SETUP.parse(query, Caller.anonymous())))
                        .toJson()
                        .replace("\"", ""))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"subject", "body"})
    void whatNoQueryReachesIsRefusedByName(String property) {
        assertThatThrownBy(() -> UNIT.read(em -> JpaQuery.of(em, Note.class)
                        .list(SETUP.parse("search[" + property + "]=1", Caller.anonymous()))))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("'" + property + "'");
    }

    @Test
    void oneAnswerCanDrawOnTwoUnits() {
        Both both = new Both(
                UNIT.read(em -> em.find(Note.class, 2)),
                Fixture.sample(Provider.ECLIPSELINK).unit.read(em -> em.find(Author.class, 1L)));
        assertThat(SETUP.parse("fields=note(subject(cents)),author(books(count))", Caller.anonymous())
                        .applyTo(both)
                        .toJson()
                        .replace("\"", ""))
                .isEqualTo("{author:{id:1,books:{count:2}},note:{id:2,subject:{id:51,type:offer,cents:50}}}");
    }

    @Test
    void aLazyListThatTheMethodHasEmptiedStaysEmpty() {
        assertThat(UNIT.<String>read(em -> {
                    Shop shop = em.find(Shop.class, 1);
                    shop.bargains.clear();
                    return SETUP.parse("fields=bargains", Caller.anonymous())
                            .applyTo(shop)
                            .toJson();
                }))
                .isEqualTo("{\"id\":1,\"bargains\":[]}");
    }
}
