package io.queryspec.jpa.schemas;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.net.URL;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The JDK's types that are written as a name. */
class NamedValuesTest {
    @Converter(autoApply = true)
    public static class Currencies implements AttributeConverter<Currency, String> {
        @Override
        public String convertToDatabaseColumn(Currency currency) {
            return currency == null ? null : currency.getCurrencyCode();
        }

        @Override
        public Currency convertToEntityAttribute(String code) {
            return code == null ? null : Currency.getInstance(code);
        }
    }

    @Converter(autoApply = true)
    public static class Zones implements AttributeConverter<ZoneId, String> {
        @Override
        public String convertToDatabaseColumn(ZoneId zone) {
            return zone == null ? null : zone.getId();
        }

        @Override
        public ZoneId convertToEntityAttribute(String id) {
            return id == null ? null : ZoneId.of(id);
        }
    }

    @Entity(name = "OFFICE")
    public static class Office {
        @Id
        public int id;

        public Currency currency;
        public ZoneId zone;
    }

    /** Hibernate maps these by itself. */
    static final class Unconverted {
        @Entity(name = "BRANCH")
        public static class Branch {
            @Id
            public int id;

            public Currency currency;
            public ZoneId zone;
            public Locale locale;
            public TimeZone clock;
            public URL site;
        }
    }

    @RegisterExtension
    static final Schemas CONVERTED = new Schemas(NamedValuesTest.class, """
            create table OFFICE (id int primary key, currency varchar(3), zone varchar(30));
            insert into OFFICE values (1, 'EUR', 'Europe/Paris'), (2, 'USD', 'UTC'), (3, null, null);
            """);

    @RegisterExtension
    static final Schemas BUILT_IN = new Schemas(Unconverted.class, """
            create table BRANCH (id int primary key, currency varchar(3), zone varchar(30), locale varchar(9), clock varchar(30), site varchar(30));
            insert into BRANCH values (1, 'EUR', 'Europe/Paris', 'en_GB', 'Europe/Paris', 'file:/a'), (2, 'USD', 'UTC', 'de', 'UTC', 'file:/b');
            """);

    @TestFactory
    Stream<DynamicTest> behindAConverter() {
        return CONVERTED.table("""
                Office?search[currency]=eur                       → [{id:1}]
                Office?search[currency]=!USD&search[zone]=null    → [{id:3}]
                Office?search[zone]=Europe/Paris|UTC              → [{id:1},{id:2}]
                Office?search[zone]=Mars                          → bad-value: Expected a zone such as Europe/Paris, not 'Mars'
                Office?search[zone]=^Europe                       → unsupported: Only equality and null
                Office?sort=zone                                  → unsupported
                """, Stack.values());
    }

    @TestFactory
    Stream<DynamicTest> asHibernateMapsThem() {
        return BUILT_IN.table("""
                Branch?search[currency]=EUR&search[zone]=Europe/Paris → [{id:1}]
                Branch?search[locale]=en-GB                       → [{id:1}]
                Branch?search[clock]=UTC                          → [{id:2}]
                Branch?search[site]=file:/b                       → [{id:2}]
                """, Stack.HIBERNATE);
    }
}
