package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jaxrs.internal.endpoint.ProducedFormats;
import io.queryspec.jaxrs.internal.endpoint.ResourceMethod;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProducedFormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            text/csv application/vnd.a+json;v=2       → application/vnd.a+json
            application/x-json application/vnd.a+json → application/x-json
            application/vnd.a+json application/json   → application/json
            application/vnd.a+json */*                → application/json
            text/xml application/problem+json         → application/json
            image/*                                   → application/json
            """)
    void theMapperIsThatOfPlainJsonOrElseOfTheFirstKind(String produced, String mapped) {
        assertThat(new ProducedFormats(List.of(produced.split(" ", -1))).mapped())
                .hasToString(mapped);
    }

    public static class First {
        @GET
        @Produces("application/vnd.first+json")
        public String get() {
            return "first";
        }
    }

    @Produces("application/json")
    public static class Annotating extends First {
        @GET
        @Override
        public String get() {
            return "annotating";
        }
    }

    @Produces("application/json")
    public static class Inheriting extends First {
        @Override
        public String get() {
            return "inheriting";
        }
    }

    @Test
    void anOverrideWithAnnotationsOfItsOwnInheritsNone() {
        assertThat(Stream.of(Annotating.class, Inheriting.class)
                        .flatMap(type -> ResourceMethod.all(type).stream())
                        .flatMap(method -> ProducedFormats.of(method).formats().stream()))
                .containsExactly("application/json", "application/vnd.first+json");
    }
}
