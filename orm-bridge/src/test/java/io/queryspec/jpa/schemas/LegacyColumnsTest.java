package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.SecondaryTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Columns of another type than their attributes, or in another table than their entity's. */
class LegacyColumnsTest {
    @Entity(name = "PARCEL")
    @SecondaryTable(name = "PARCEL_NOTE")
    public static class Parcel {
        @Id
        public int id;

        @Column(table = "PARCEL_NOTE", nullable = false)
        public String note;

        public LocalDate sent;
        public Integer kilos;
        public Integer zip;
        public String lane;
        public String priority;

        @ManyToOne
        @JoinColumn(name = "van")
        @JsonbTransient
        public Van van;
    }

    @Entity(name = "VAN")
    public static class Van {
        @Id
        public BigDecimal id;

        @OneToMany(mappedBy = "van")
        @OrderBy("priority")
        public List<Parcel> parcels;

        public int getLoad() {
            return parcels.size();
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(LegacyColumnsTest.class, """
            [|create type priority as enum ('LOW', 'HIGH')|];
            create table VAN (id numeric(6,2) primary key);
            insert into VAN values (1);
            create table PARCEL (id int primary key, sent [timestamp|timestamp|datetime], kilos numeric(5,2), zip varchar(9), lane int,
                priority [enum('LOW', 'HIGH')|priority|enum('LOW', 'HIGH')], van int);
            insert into PARCEL values (1, '2024-01-01 10:00:00', 1.4, '10', 10, 'HIGH', 1), (2, '2024-01-01 00:00:00', 1, '100', 2, 'LOW', 1),
                (3, '2024-01-02 09:00:00', 2, '9', 1, 'LOW', null);
            create table PARCEL_NOTE (id int primary key, note varchar(9) not null);
            insert into PARCEL_NOTE values (1, 'a'), (2, 'b'), (3, 'c');
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Parcel?search[sent]=2024-01-01&sort=id            → [{id:1},{id:2}]
                Parcel?search[sent]=>2024-01-01                   → [{id:3}]
                Parcel?search[sent]=2024-01-02;2024-01-02         → [{id:3}]
                Parcel?search[kilos]=1&sort=id                    → [{id:1},{id:2}]
                Parcel?sort=zip                                   → [{id:3},{id:1},{id:2}]
                Parcel?search[zip]=<11&sort=id                    → [{id:1},{id:3}]
                Parcel?search[lane]=2|^10&sort=id                 → [{id:1},{id:2}]
                Van?fields=load                                   → [{id:1.00,load:2}]
                """, Stack.values());
    }

    @ParameterizedTest
    @EnumSource
    void theColumnsOwnOrderHolds(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        assertThat(schema.rows("Van?fields=parcels")).isEqualTo("[{id:1.00,parcels:[{id:2},{id:1}]}]");
        assertThat(schema.entities("Van?fields=parcels(count)&limit=1")).isEqualTo("[{id:1.00,parcels:{count:2}}]");
        assertThat(schema.walk("Parcel?sort=lane", 1)).isEqualTo("[{id:3},{id:2},{id:1}]");
        assertThat(schema.walk("Parcel?sort=zip", 1)).isEqualTo("[{id:3},{id:1},{id:2}]");
        assertThat(schema.walk("Parcel?sort=kilos", 1)).isEqualTo("[{id:2},{id:1},{id:3}]");
    }

    @Test
    void aRowThatASecondaryTableLacksComesLast() {
        Schema schema = SCHEMAS.on(Stack.HIBERNATE);
        schema.execute("delete from PARCEL_NOTE where id = 1");
        assertThat(schema.walk("Parcel?sort=note", 1)).isEqualTo("[{id:2},{id:3},{id:1}]");
        assertThat(schema.walk("Parcel?sort=-note", 1)).isEqualTo("[{id:3},{id:2},{id:1}]");
    }
}
