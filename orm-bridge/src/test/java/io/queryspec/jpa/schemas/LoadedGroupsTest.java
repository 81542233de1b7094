package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostLoad;
import java.io.Serializable;
import java.net.URI;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Groups and aggregates that are made from loaded entities, because no statement can make them, or may. */
class LoadedGroupsTest {

    public static class DepotId implements Serializable {
        private static final long serialVersionUID = 1;

        public int region;
        public int place;

        @Override
        public boolean equals(Object other) {
            return other instanceof DepotId id && id.region == region && id.place == place;
        }

        @Override
        public int hashCode() {
            return 31 * region + place;
        }
    }

    @Entity(name = "DEPOT")
    @IdClass(DepotId.class)
    public static class Depot {
        @Id
        public int region;

        @Id
        public int place;

        public String town;

        @Convert(converter = Sites.class)
        public URI site;

        @Convert(converter = Reversed.class)
        public String code;

        public LocalTime opens;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "shop")
        public Shop shop;
    }

    @Converter
    public static class Sites implements AttributeConverter<URI, String> {
        @Override
        public String convertToDatabaseColumn(URI site) {
            return site == null ? null : site.toString();
        }

        @Override
        public URI convertToEntityAttribute(String code) {
            return code == null ? null : URI.create(code);
        }
    }

    @Converter
    public static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return convertToDatabaseColumn(stored);
        }
    }

    @Entity(name = "SHOP")
    public static class Shop {
        @Id
        public int id;

        @ElementCollection
        @CollectionTable(name = "TAG", joinColumns = @JoinColumn(name = "shop"))
        @Column(name = "tag")
        public List<String> tags;

        @OneToMany(mappedBy = "shop")
        public List<Bill> bills;
    }

    @Entity(name = "BILL")
    public static class Bill {
        @Id
        public int id;

        public String note;
        public int amount;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "shop")
        public Shop shop;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "earlier")
        public Bill earlier;

        @PostLoad
        void check() {
            if (note.equals("secret")) {
                throw new SecurityException("not yours");
            }
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(LoadedGroupsTest.class, """
            create table SHOP (id int primary key);
            insert into SHOP values (1), (2);
            create table TAG (shop int, tag varchar(9));
            insert into TAG values (1, 'old'), (1, 'small');
            create table DEPOT (region int, place int, town [varchar_ignorecase(9)|varchar(9)|varchar(9) collate utf8mb4_general_ci], shop int, site varchar(3), code varchar(2), opens time, primary key (region, place));
            insert into DEPOT values (1, 1, '[BERN|Bern|BERN]', 1, 'eu', 'az', '09:00:00'), (1, 2, 'Bern', 2, 'ch', 'zb', '10:00:00'), (2, 1, 'Chur', 1, 'eu', null, '09:00:00');
            create table BILL (id int primary key, note varchar(9), amount int, shop int, earlier int);
            insert into BILL values (1, 'a', 1, 1, 2), (2, 'a', 2, 1, 3), (3, 'b', 4, 1, 1), (4, 'secret', 777, 2, null);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return Stream.of(Stack.values()).flatMap(stack -> SCHEMAS.rows("""
                Depot?fields=count,by(shop.tags)&search[town]=Bern     → {count:2,by:{shop:{tags:[{key:old,count:1},{key:small,count:1},{key:null,count:1}]}}}
                Bill?fields=sum(amount),by(note)&search[shop]=1        → {sum:{amount:7},by:{note:[{key:a,count:2},{key:b,count:1}]}}
                Shop?fields=bills(max(amount))&search[id]=1            → [{id:1,bills:{max:{amount:4}}}]
                Depot?fields=by(site,code(key))                        → {by:{site:[{key:ch,count:1},{key:eu,count:2}],code:[{key:bz},{key:za},{key:null}]}}
                Depot?fields=by(site)&search.by.site[key]=eu          → {by:{site:[{key:eu,count:2}]}}
                Depot?fields=count&search[opens]=09:00:00              → {count:2}
                Depot?fields=by(opens(limit=1,by(region)))             → {by:{opens:[{key:09:00:00,by:{region:[{key:1,count:1},{key:2,count:1}]}}]}}
                Bill?fields=count                                      → {count:4}
                Shop?fields=by(bills.note)                             → unsupported
                Shop?fields=max(bills.sum.amount)                      → unsupported
                Depot?fields=by(shop.bills.max.amount)                 → unsupported
                Bill?fields=max(earlier.amount)                        → unsupported
                """, stack));
    }

    @ParameterizedTest
    @EnumSource
    void aRowThatItsCallbackRefusesIsInNoGroupOrAggregate(Stack stack) {
        assertThat(List.of(
                        "Bill?fields=by(note)",
                        "Bill?fields=max(amount)&search[id]=4",
                        "Shop?fields=bills(sum(amount))",
                        "Shop?fields=bills(by(note))",
                        "Shop?fields=by(bills)"))
                .allSatisfy(
                        request -> assertThatThrownBy(() -> SCHEMAS.on(stack).rows(request))
                                .hasStackTraceContaining("not yours"));
    }
}
