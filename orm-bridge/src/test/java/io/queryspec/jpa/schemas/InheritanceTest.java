package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jpa.JpaQuery;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A table for each class. */
class InheritanceTest {
    @Entity(name = "VEHICLE")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    public abstract static class Vehicle {
        @Id
        public int id;

        public String name;
        public Float cost;

        @ManyToOne
        @JoinColumn(name = "garage")
        public Garage garage;
    }

    @Entity(name = "CAR")
    public static class Car extends Vehicle {
        public int doors;
    }

    @Entity(name = "VAN")
    public static class Van extends Car {
        public int tons;
    }

    @Entity(name = "BIKE")
    public static class Bike extends Vehicle {
        public int gears;
    }

    @Entity(name = "GARAGE")
    public static class Garage {
        @Id
        public int id;

        @OneToMany(mappedBy = "garage")
        public List<Vehicle> vehicles;
    }

    @Entity(name = "TICKET")
    public static class Ticket {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "vehicle")
        private Vehicle vehicle;

        public Vehicle getVehicle() {
            return vehicle;
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(InheritanceTest.class, """
            create table GARAGE (id int primary key);
            insert into GARAGE values (1), (2);
            create table CAR (id int primary key, name varchar(9), garage int, doors int);
            insert into CAR values (1, 'd', 1, 4), (4, 'a', 2, 2);
            create table VAN (id int primary key, name varchar(9), garage int, doors int, tons int);
            insert into VAN values (3, 'b', 1, 5, 3);
            create table BIKE (id int primary key, name varchar(9), garage int, gears int);
            insert into BIKE values (2, 'c', 1, 7);
            alter table CAR add cost numeric(5,2) default 19.99;
            alter table VAN add cost numeric(5,2);
            alter table BIKE add cost numeric(5,2) default 5;
            create table TICKET (id int primary key, vehicle int);
            insert into TICKET values (1, 2), (2, 3), (3, null);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Vehicle?fields=items(name),count&sort=name&skip=1&limit=2 → {items:[{id:3,type:van,name:b},{id:2,type:bike,name:c}],count:4}
                Vehicle?fields=car:doors,garage&search[doors]=>2&sort=id  → [{id:1,type:car,garage:{id:1},doors:4},{id:3,type:van,garage:{id:1},doors:5}]
                Vehicle?search[type]=car|bike&sort=-id                    → [{id:4,type:car},{id:2,type:bike},{id:1,type:car}]
                Car?fields=count,sum(doors)&search[garage]=1              → {count:2,sum:{doors:9}}
                Vehicle?search[cost]=19.99&sort=id                        → [{id:1,type:car},{id:4,type:car}]
                Car?search[cost]=19.99&sort=id                            → [{id:1,type:car},{id:4,type:car}]
                Bike?fields=gears,garage(vehicles(count))                 → [{id:2,garage:{id:1,vehicles:{count:3}},gears:7}]
                Garage?fields=vehicles(name,limit=2)                      → [{id:1,vehicles:[{id:1,type:car,name:d},{id:2,type:bike,name:c}]},{id:2,vehicles:[{id:4,type:car,name:a}]}]
                Ticket?fields=vehicle(name)                               → [{id:1,vehicle:{id:2,type:bike,name:c}},{id:2,vehicle:{id:3,type:van,name:b}},{id:3,vehicle:null}]
                """, Stack.values());
    }

    @ParameterizedTest
    @EnumSource
    void findEntitiesAndCursorsReachEveryTable(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.walk("Vehicle?sort=-name", 1))
                .isEqualTo("[{id:1,type:car},{id:2,type:bike},{id:3,type:van},{id:4,type:car}]");
        assertThat(schema.entities("Vehicle?fields=name&skip=1&limit=2"))
                .isEqualTo("[{id:2,type:bike,name:c},{id:3,type:van,name:b}]");
        assertThat(schema.unit.<String>read(em -> JpaQuery.of(em, schema.type("Vehicle"))
                        .find(3, schema.parse("fields=tons"))
                        .toJson()))
                .isEqualTo("{\"id\":3,\"type\":\"van\",\"tons\":3}");
    }

    @ParameterizedTest
    @EnumSource
    void aSearchThroughARelationWorksOrIsRefused(Stack stack) {
        assertThat(SCHEMAS.on(stack).rows("Garage?search[vehicles.name]=c"))
                .startsWith(stack == Stack.HIBERNATE ? "[{id:1}]" : "unsupported");
    }
}
