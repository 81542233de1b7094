package io.queryspec.jpa.schemas;

import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collector;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Callbacks that mask or refuse the first row through arrays, collections, helpers and methods that are overridden. */
@SuppressWarnings("UnnecessaryLambda") // Stored lambdas are among the cases.
class IndirectMasksTest {

    @Embeddable
    public static class Place {
        public String city;

        public void mask() {
            city = "***";
        }
    }

    @MappedSuperclass
    public static class Base {
        @Id
        public int id;

        public boolean secret;
        public Integer pay;

        @Embedded
        public Place home;
    }

    public record Masker(Place place) {
        public void run() {
            place.mask();
        }

        public static void all(Place... places) {
            for (Place place : places) {
                place.mask();
            }
        }

        public static void pay(Base... rows) {
            rows[0].pay = null;
        }
    }

    public static class Policy {
        public static final Policy MASKING = new Policy() {
            @Override
            public void apply(Base row) {
                row.pay = row.secret ? null : row.pay;
            }
        };

        public void apply(Base row) {}
    }

    public interface Hook {
        Hook REFUSING = new Hook() {
            @Override
            public void check(Base row) {
                if (row.secret) {
                    throw new SecurityException("refused");
                }
            }
        };

        default void check(Base row) {}
    }

    @Entity(name = "Streamed")
    @Table(name = "P")
    public static class Streamed extends Base {
        @PostLoad
        void mask() {
            if (secret) {
                Stream.of(home, home).forEach(Place::mask);
            }
        }
    }

    @Entity(name = "Varargs")
    @Table(name = "P")
    public static class Varargs extends Base {
        @PostLoad
        void mask() {
            if (secret) {
                Masker.all(home);
            }
        }
    }

    @Entity(name = "ItselfInArray")
    @Table(name = "P")
    public static class ItselfInArray extends Base {
        @PostLoad
        void mask() {
            if (secret) {
                Masker.pay(this);
            }
        }
    }

    @Entity(name = "Collected")
    @Table(name = "P")
    public static class Collected extends Base {
        @PostLoad
        void mask() {
            if (secret) {
                List<Place> all = new ArrayList<>();
                all.add(home);
                all.get(0).mask();
            }
        }
    }

    @Entity(name = "Copied")
    @Table(name = "P")
    public static class Copied extends Base {
        @PostLoad
        void mask() {
            if (secret) {
                new ArrayList<>(List.of(home)).forEach(Place::mask);
            }
        }
    }

    @Entity(name = "Helped")
    @Table(name = "P")
    public static class Helped extends Base {
        @PostLoad
        void mask() {
            if (secret) {
                new Masker(home).run();
            }
        }
    }

    @Entity(name = "Overridden")
    @Table(name = "P")
    public static class Overridden extends Base {
        @PostLoad
        void mask() {
            Policy.MASKING.apply(this);
        }
    }

    @Entity(name = "Hooked")
    @Table(name = "P")
    public static class Hooked extends Base {
        @PostLoad
        void mask() {
            Hook.REFUSING.check(this);
        }
    }

    @Entity(name = "Constant")
    @Table(name = "P")
    public static class Constant extends Base {
        private static final Consumer<Place> MASK = Place::mask;

        @PostLoad
        void mask() {
            if (secret) {
                List.of(home).forEach(MASK);
            }
        }
    }

    @Entity(name = "Anonymous")
    @Table(name = "P")
    public static class Anonymous extends Base {
        @PostLoad
        void mask() {
            when(secret, new Runnable() {
                @Override
                public void run() {
                    pay = null;
                }
            });
        }

        static void when(boolean condition, Runnable action) {
            if (condition) {
                action.run();
            }
        }
    }

    @Entity(name = "Chosen")
    @Table(name = "P")
    public static class Chosen extends Base {
        @PostLoad
        void mask() {
            Consumer<Chosen> mask = secret ? row -> row.pay = null : row -> row.home.mask();
            mask.accept(this);
        }
    }

    @Entity(name = "Mixed")
    @Table(name = "P")
    public static class Mixed extends Base {
        private static final Consumer<Place> MASK = Place::mask;

        @PostLoad
        void mask() {
            List.of(home).forEach(secret ? MASK : place -> {});
        }
    }

    @Entity(name = "Kept")
    @Table(name = "P")
    public static class Kept extends Base {
        transient Place shown;

        @PostLoad
        void mask() {
            shown = secret ? home : new Place();
            shown.mask();
        }
    }

    @Entity(name = "Captured")
    @Table(name = "P")
    public static class Captured extends Base {
        @PostLoad
        void mask() {
            Place place = secret ? home : new Place();
            Runnable all = () -> {};
            for (int i = 0; i < 2; i++) {
                Runnable earlier = all;
                all = () -> {
                    earlier.run();
                    place.mask();
                };
            }
            all.run();
        }
    }

    @Entity(name = "InCollector")
    @Table(name = "P")
    public static class InCollector extends Base {
        transient List<Place> places;

        @PostLoad
        void mask() {
            places = Stream.of(this)
                    .filter(row -> row.secret)
                    .collect(mapping(row -> row.home, mapping(InCollector::masked, toList())));
        }

        static Place masked(Place place) {
            place.mask();
            return place;
        }
    }

    @Entity(name = "StoredCollector")
    @Table(name = "P")
    public static class StoredCollector extends Base {
        private static final Collector<Place, ?, List<Place>> MASKED = mapping(InCollector::masked, toList());

        transient List<Place> places;

        @PostLoad
        void mask() {
            places = Stream.of(home).filter(place -> secret).collect(MASKED);
        }
    }

    @Entity(name = "StoredInCollector")
    @Table(name = "P")
    public static class StoredInCollector extends Base {
        private static final Function<Place, Place> MASK = InCollector::masked;

        transient List<Place> places;

        @PostLoad
        void mask() {
            places = Stream.of(home).filter(place -> secret).collect(mapping(MASK, toList()));
        }
    }

    @Entity(name = "Vetted")
    @Table(name = "P")
    public static class Vetted extends Base {
        private static final Consumer<Boolean> CHECK = secret -> {
            if (secret) {
                throw new SecurityException("refused");
            }
        };

        @PostLoad
        void check() {
            List.of(secret).forEach(CHECK);
        }
    }

    @Entity(name = "Reading")
    @Table(name = "P")
    public static class Reading extends Base {
        private static final Comparator<Place> BY_CITY = Comparator.comparing(place -> place.city);

        private static final Predicate<Place> KNOWN = place -> place.city != null;

        transient Map<String, Place> places;
        transient boolean last;

        @PostLoad
        void index() {
            places = Stream.of(home).filter(KNOWN).collect(toMap(place -> place.city, Function.identity()));
            last = Stream.of(home).max(BY_CITY).isPresent();
        }
    }

    @Entity(name = "Logging")
    @Table(name = "P")
    public static class Logging extends Base {
        @PostLoad
        void mask() {
            System.getLogger("test")
                    .log(
                            System.Logger.Level.TRACE,
                            "{0} {1}",
                            this,
                            new StringBuilder().append(home).append(id).reverse());
        }
    }

    @Embeddable
    public static class Guard {
        public boolean secret;

        @PostLoad
        void check() {
            if (secret) {
                throw new SecurityException("refused");
            }
        }
    }

    @Entity(name = "Guarded")
    @Table(name = "P")
    public static class Guarded {
        @Id
        public int id;

        public Integer pay;

        @Embedded
        public Guard guard;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(IndirectMasksTest.class, """
            create table P (id int primary key, secret boolean, pay int, city varchar(20));
            insert into P values (1, true, 9001, 'Bern'), (2, false, 10, 'Zug');
            """);

    @TestFactory
    Stream<DynamicTest> theMaskHolds() {
        return Stream.of(Stack.values()).flatMap(stack -> SCHEMAS.rows("""
                Streamed?fields=home(city)&limit=1  → [{id:1,home:{city:***}}]
                Varargs?fields=home(city)&limit=1   → [{id:1,home:{city:***}}]
                Collected?fields=home(city)&limit=1 → [{id:1,home:{city:***}}]
                Copied?fields=home(city)&limit=1    → [{id:1,home:{city:***}}]
                Helped?fields=home(city)&limit=1    → [{id:1,home:{city:***}}]
                Constant?fields=home(city)&limit=1  → [{id:1,home:{city:***}}]
                Chosen?fields=home(city)&skip=1     → [{id:2,home:{city:***}}]
                Mixed?fields=home(city)&limit=1     → [{id:1,home:{city:***}}]
                Kept?fields=home(city)&limit=1      → [{id:1,home:{city:***}}]
                Captured?fields=home(city)&limit=1  → [{id:1,home:{city:***}}]
                Chosen?fields=pay                   → [{id:1,pay:null},{id:2,pay:10}]
                InCollector?fields=home(city)&limit=1       → [{id:1,home:{city:***}}]
                StoredCollector?fields=home(city)&limit=1   → [{id:1,home:{city:***}}]
                StoredInCollector?fields=home(city)&limit=1 → [{id:1,home:{city:***}}]
                Anonymous?fields=pay                → [{id:1,pay:null},{id:2,pay:10}]
                Constant?search[home.city]=Bern     → unsupported
                Streamed?search[home.city]=Bern     → unsupported
                ItselfInArray?fields=pay            → [{id:1,pay:null},{id:2,pay:10}]
                Overridden?fields=pay               → [{id:1,pay:null},{id:2,pay:10}]
                """, stack));
    }

    @TestFactory
    Stream<DynamicTest> whatIsOnlyReadCanStillBeSearched() {
        return SCHEMAS.rows("""
                Helped?search[pay]=10         → [{id:2}]
                Constant?search[pay]=10       → [{id:2}]
                InCollector?search[pay]=10    → [{id:2}]
                Chosen?search[secret]=false   → [{id:2}]
                Reading?search[home.city]=Zug → [{id:2}]
                Logging?search[home.city]=Zug → [{id:2}]
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Hooked", "Guarded", "Vetted"})
    void theRefusalHolds(String entity) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        assertThatThrownBy(() -> schema.rows(entity + "?fields=pay")).hasStackTraceContaining("refused");
        assertThat(schema.rows(entity + "?fields=pay&skip=1")).isEqualTo("[{id:2,pay:10}]");
    }
}
