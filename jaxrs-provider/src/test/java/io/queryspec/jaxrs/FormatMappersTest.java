package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An application with one mapper for plain JSON, and one that shows less for a format of its own. */
class FormatMappersTest {
    private static final String PUBLIC = "application/vnd.public+json";

    public record Person(String name, String ssn) {}

    @Produces("application/json")
    public static class Plain implements ContextResolver<Jsonb> {
        @Override
        public Jsonb getContext(Class<?> type) {
            return JsonbBuilder.create();
        }
    }

    @Produces(PUBLIC)
    public static class Public implements ContextResolver<Jsonb> {
        @Override
        public Jsonb getContext(Class<?> type) {
            return JsonbBuilder.create(
                    new JsonbConfig().withPropertyVisibilityStrategy(new PropertyVisibilityStrategy() {
                        @Override
                        public boolean isVisible(Field field) {
                            return false;
                        }

                        @Override
                        public boolean isVisible(Method method) {
                            return !method.getName().equals("ssn");
                        }
                    }));
        }
    }

    @Path("people")
    @Queryable(settings = "envelope=none")
    public static class People {
        @GET
        @Path("plain")
        @Produces("application/json")
        public List<Person> plain() {
            return List.of(new Person("Ann", "078"));
        }

        @GET
        @Path("public")
        @Produces({"text/csv", PUBLIC + ";charset=UTF-8"})
        public List<Person> forAll() {
            return plain();
        }
    }

    private static final TestServer SERVER = new TestServer(People.class, Plain.class, Public.class);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            plain                  → 200 [{name:Ann,ssn:078}]
            public                 → 200 [{name:Ann}]
            public?search[ssn]=078 → 400 {error:{code:400.unknown-property
            """)
    void eachMethodHasTheMapperOfItsFormat(String url, String expected) {
        assertThat(SERVER.answer("GET /people/" + url)).startsWith(expected);
    }
}
