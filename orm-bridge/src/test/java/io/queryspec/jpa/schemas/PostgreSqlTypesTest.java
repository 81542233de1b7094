package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** PostgreSQL's own types behind plain Java ones. */
@EnabledIfSystemProperty(named = "test.database", matches = "postgresql")
class PostgreSqlTypesTest {
    public enum Rating {
        G,
        PG_13,
        NC_17
    }

    @Converter
    public static class Labels implements AttributeConverter<Rating, String> {
        @Override
        public String convertToDatabaseColumn(Rating rating) {
            return rating == null ? null : rating.name().replace('_', '-');
        }

        @Override
        public Rating convertToEntityAttribute(String label) {
            return label == null ? null : Rating.valueOf(label.replace('-', '_'));
        }
    }

    @Entity(name = "HOST")
    public static class Host {
        @Id
        public int id;

        @Convert(converter = Labels.class)
        public Rating rating;

        public String label;
        public String settings;
        public String address;
        public String words;
        public String serial;
        public String mail;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(PostgreSqlTypesTest.class, """
            create type rating as enum ('G', 'PG-13', 'NC-17');
            create domain mail as text;
            create table HOST (id int primary key, rating rating, label rating, settings jsonb, address inet, words tsvector, serial uuid, mail mail);
            insert into HOST values (1, 'PG-13', 'PG-13', '{"b": 1}', '10.0.0.2', 'sea sun', 'ffffffff-0000-4000-8000-000000000001', 'b@x'),
                (2, 'NC-17', 'NC-17', '{"a": "dark"}', '10.0.0.10', 'rain', '00000000-0000-4000-8000-000000000002', 'a@x'),
                (3, 'G', 'G', '7', '9.0.0.1', '', '70000000-0000-4000-8000-000000000003', 'c@x'), (4, null, null, null, null, null, null, null);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Host?sort=rating                                  → [{id:3},{id:2},{id:1},{id:4}]
                Host?search[rating]=PG_13|G                       → [{id:1},{id:3}]
                Host?sort=label                                   → [{id:3},{id:2},{id:1},{id:4}]
                Host?search[label]=*g                             → [{id:1},{id:3}]
                Host?search[label]=G|other                        → [{id:3}]
                Host?search[settings]=*dark                       → [{id:2}]
                Host?search[address]=10.0.0.2|^9.|nonsense        → [{id:1},{id:3}]
                Host?search[words]=/s.n/                          → [{id:1}]
                Host?search[words]=!~rain                         → [{id:1},{id:3},{id:4}]
                Host?search[serial]=^7|ffffffff-0000-4000-8000-000000000001 → [{id:1},{id:3}]
                Host?search[mail]=a@x|^c                          → [{id:2},{id:3}]
                """, Stack.values());
    }

    @ParameterizedTest
    @EnumSource
    void cursorsWalkThem(Stack stack) {
        Schema schema = SCHEMAS.on(stack);
        for (String column : List.of("rating", "label", "settings", "address", "words", "serial", "mail")) {
            for (String request : List.of("Host?sort=" + column, "Host?sort=-" + column)) {
                assertThat(schema.walk(request, 1)).as(request).startsWith("[").isEqualTo(schema.detached(request));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTextThatIsNoUuidIsABadValue(Stack stack) {
        assertThat(SCHEMAS.on(stack).rows("Host?search[serial]=x")).startsWith("bad-value: Expected a UUID");
    }
}
