package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.jaxrs.internal.endpoint.ProducedFormats;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProducedFormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            text/csv application/vnd.a+json;v=2       → application/vnd.a+json
            application/x-json application/vnd.a+json → application/x-json
            application/vnd.a+json application/json   → application/json
            application/vnd.a+json */*                → application/json
            image/*                                   → application/json
            """)
    void theMapperIsThatOfPlainJsonOrElseOfTheFirstKind(String produced, String mapped) {
        assertThat(new ProducedFormats(List.of(produced.split(" ", -1))).mapped())
                .hasToString(mapped);
    }
}
