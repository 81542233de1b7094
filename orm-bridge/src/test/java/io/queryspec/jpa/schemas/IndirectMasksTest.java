package io.queryspec.jpa.schemas;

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
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Callbacks that mask or refuse the first row through arrays, collections, helpers and methods that are overridden. */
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
                Streamed?search[home.city]=Bern     → unsupported
                ItselfInArray?fields=pay            → [{id:1,pay:null},{id:2,pay:10}]
                Overridden?fields=pay               → [{id:1,pay:null},{id:2,pay:10}]
                """, stack));
    }

    @TestFactory
    Stream<DynamicTest> whatIsOnlyReadCanStillBeSearched() {
        return SCHEMAS.rows("""
                Helped?search[pay]=10         → [{id:2}]
                Logging?search[home.city]=Zug → [{id:2}]
                """, Stack.HIBERNATE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Hooked", "Guarded"})
    void theRefusalHolds(String entity) {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        assertThatThrownBy(() -> schema.rows(entity + "?fields=pay")).hasStackTraceContaining("refused");
        assertThat(schema.rows(entity + "?fields=pay&skip=1")).isEqualTo("[{id:2,pay:10}]");
    }
}
