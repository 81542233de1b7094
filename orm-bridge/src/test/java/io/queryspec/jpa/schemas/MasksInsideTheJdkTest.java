package io.queryspec.jpa.schemas;

import static java.util.stream.Collectors.toCollection;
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
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Callbacks that leave the masking to a method of the JDK, or to a predicate or comparator that it calls. */
@SuppressWarnings("UnnecessaryLambda") // Stored lambdas are among the cases.
class MasksInsideTheJdkTest {

    public interface Maskable {
        default void strike() {}
    }

    public interface Policy {
        boolean applies(Base row);

        default void enforce(Base row) {
            row.pay = applies(row) ? null : row.pay;
        }
    }

    @Embeddable
    public static class Place implements Maskable {
        public String city;

        static Predicate<Place> in(String city) {
            return place -> city.equals(place.city);
        }

        String mask() {
            city = "***";
            return city;
        }

        @Override
        public void strike() {
            mask();
        }
    }

    @MappedSuperclass
    public static class Base implements Maskable {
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

    @Entity(name = "Reflected")
    @Table(name = "P")
    public static class Reflected extends Base {
        @PostLoad
        void mask() throws ReflectiveOperationException {
            if (Base.class.getField("home").get(this) instanceof Place place) {
                place.mask();
            }
        }
    }

    @Entity(name = "Enforced")
    @Table(name = "P")
    public static class Enforced extends Base {
        @PostLoad
        void mask() {
            Policy policy = row -> row.pay > 5;
            policy.enforce(this);
        }
    }

    @Entity(name = "Iterated")
    @Table(name = "P")
    public static class Iterated extends Base {
        @PostLoad
        void mask() {
            Iterable<Place> places = () -> List.of(home).iterator();
            places.forEach(Place::mask);
        }
    }

    @Entity(name = "Either")
    @Table(name = "P")
    public static class Either extends Base {
        @PostLoad
        void mask() {
            for (Maskable each : List.of(this, home)) {
                each.strike();
            }
        }
    }

    @Entity(name = "Computed")
    @Table(name = "P")
    public static class Computed extends Base {
        @PostLoad
        void mask() {
            Map<String, Place> places = new HashMap<>();
            places.computeIfAbsent("home", key -> home);
            places.values().forEach(Place::mask);
        }
    }

    @Entity(name = "Built")
    @Table(name = "P")
    public static class Built extends Base {
        @PostLoad
        void mask() {
            Stream.Builder<Place> places = Stream.builder();
            places.accept(home);
            places.build().forEach(Place::mask);
        }
    }

    @Entity(name = "Filled")
    @Table(name = "P")
    public static class Filled extends Base {
        @PostLoad
        void mask() {
            Place[] places = new Place[1];
            found = List.of(home).toArray(places);
            places[0].mask();
        }
    }

    @Entity(name = "Read")
    @Table(name = "P")
    public static class Read extends Base {
        private static final Comparator<Place> BY_CITY =
                Comparator.comparing(place -> place.city, String.CASE_INSENSITIVE_ORDER);

        @PostLoad
        void index() {
            Hibernate.initialize(tags);
            found = List.of(
                    Stream.of(home).sorted(BY_CITY.reversed()).toList(),
                    tags.stream().filter(Predicate.not(String::isBlank)).max(Comparator.naturalOrder()),
                    Collections.unmodifiableMap(notes).getOrDefault("health", ""),
                    new TreeSet<>(tags).first(),
                    new ArrayList<>(notes.keySet()).indexOf("health"),
                    Optional.of(this).map(row -> row.home).filter(Place.in("Bern")),
                    Stream.of(home)
                            .map(place -> new BigDecimal(place.city.length()))
                            .reduce(BigDecimal.ZERO, BigDecimal::add),
                    tags.stream().filter(Pattern.compile("s").asPredicate()).collect(toCollection(TreeSet::new)),
                    tags.toArray(new String[0]),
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
                Reflected?fields=home(city) → [{id:1,home:{city:***}}]
                Iterated?fields=home(city) → [{id:1,home:{city:***}}]
                Either?fields=home(city) → [{id:1,home:{city:***}}]
                Computed?fields=home(city) → [{id:1,home:{city:***}}]
                Built?fields=home(city) → [{id:1,home:{city:***}}]
                Filled?fields=home(city) → [{id:1,home:{city:***}}]
                Enforced?fields=pay          → [{id:1,pay:null}]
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
