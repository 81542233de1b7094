package io.queryspec.jpa.schemas;

import static java.util.stream.Collectors.toMap;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Callbacks that leave the masking to a method of the JDK, or to a predicate or comparator that it calls. */
@SuppressWarnings("UnnecessaryLambda") // Stored lambdas are among the cases.
class MasksInsideTheJdkTest {

    @Embeddable
    public static class Place {
        public String city;

        String mask() {
            city = "***";
            return city;
        }
    }

    @MappedSuperclass
    public static class Base {
        @Id
        public int id;

        public volatile Integer pay;

        @Embedded
        public Place home;

        @ElementCollection
        @CollectionTable(name = "N", joinColumns = @JoinColumn(name = "owner"))
        @MapKeyColumn(name = "topic")
        @Column(name = "note")
        public Map<String, String> notes;

        @ElementCollection
        @CollectionTable(name = "T", joinColumns = @JoinColumn(name = "owner"))
        @Column(name = "tag")
        public List<String> tags;

        transient Object found;
    }

    @Entity(name = "Tested")
    @Table(name = "P")
    public static class Tested extends Base {
        private static final Predicate<Place> MASKED = place -> !place.mask().isEmpty();

        @PostLoad
        void mask() {
            found = Optional.of(home).filter(MASKED.negate());
        }
    }

    @Entity(name = "Swapped")
    @Table(name = "P")
    public static class Swapped extends Base {
        private static Predicate<Place> check = place -> true;

        static void beStrict() {
            check = place -> !place.mask().isEmpty();
        }

        public Swapped() {
            beStrict();
        }

        @PostLoad
        void mask() {
            found = Optional.of(home).filter(check);
        }
    }

    @Entity(name = "Compared")
    @Table(name = "P")
    public static class Compared extends Base {
        @PostLoad
        void mask() {
            found = Stream.of(home, home).max(Comparator.comparing(Place::mask).reversed());
        }
    }

    @Entity(name = "Chained")
    @Table(name = "P")
    public static class Chained extends Base {
        private static final Function<Chained, Place> HOME = row -> row.home;

        @PostLoad
        void mask() {
            found = HOME.andThen(Place::mask).apply(this);
        }
    }

    @Entity(name = "Updated")
    @Table(name = "P")
    public static class Updated extends Base {
        private static final AtomicReferenceFieldUpdater<Base, Integer> PAY =
                AtomicReferenceFieldUpdater.newUpdater(Base.class, Integer.class, "pay");

        @PostLoad
        void mask() {
            found = PAY.getAndSet(this, null);
        }
    }

    @Entity(name = "Overwritten")
    @Table(name = "P")
    public static class Overwritten extends Base {
        @PostLoad
        void mask() {
            Collections.copy(tags, List.of("***"));
        }
    }

    @Entity(name = "Merged")
    @Table(name = "P")
    public static class Merged extends Base {
        @PostLoad
        void mask() {
            found = Stream.of("health")
                    .collect(toMap(topic -> topic, topic -> "***", (old, mask) -> mask, () -> notes));
        }
    }

    @Entity(name = "Read")
    @Table(name = "P")
    public static class Read extends Base {
        private static final Comparator<Place> BY_CITY =
                Comparator.comparing(place -> place.city, String.CASE_INSENSITIVE_ORDER);

        @PostLoad
        void index() {
            found = List.of(
                    Stream.of(home).sorted(BY_CITY.reversed()).toList(),
                    tags.stream().filter(Predicate.not(String::isBlank)).max(Comparator.naturalOrder()),
                    Collections.unmodifiableMap(notes).getOrDefault("health", ""),
                    new TreeSet<>(tags).first(),
                    new ArrayList<>(notes.keySet()).indexOf("health"),
                    Objects.hash(this, home),
                    String.join(",", tags));
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(MasksInsideTheJdkTest.class, """
            create table P (id int primary key, pay int, city varchar(20));
            insert into P values (1, 9001, 'Bern');
            create table N (owner int, topic varchar(9), note varchar(9));
            insert into N values (1, 'health', 'ill');
            create table T (owner int, tag varchar(9));
            insert into T values (1, 'spy');
            """);

    @TestFactory
    Stream<DynamicTest> theMaskHolds() {
        return SCHEMAS.rows("""
                Tested?fields=home(city)     → [{id:1,home:{city:***}}]
                Swapped?fields=home(city)    → [{id:1,home:{city:***}}]
                Compared?fields=home(city)   → [{id:1,home:{city:***}}]
                Chained?fields=home(city)    → [{id:1,home:{city:***}}]
                Updated?fields=pay           → [{id:1,pay:null}]
                Overwritten?search[tags]=spy → unsupported
                Merged?search[notes.health]=ill → unsupported
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> whatIsOnlyReadCanStillBeSearched() {
        return SCHEMAS.rows("""
                Tested?search[pay]=9001      → [{id:1}]
                Chained?search[pay]=9001     → [{id:1}]
                Merged?search[tags]=spy      → [{id:1}]
                Read?search[home.city]=Bern&search[tags]=spy&search[notes.health]=ill → [{id:1}]
                """, Stack.HIBERNATE);
    }
}
