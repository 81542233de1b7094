package io.queryspec.quarkus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AuthorsTest {
    @TestHTTPResource("/")
    URI base;

    /** The body without its quotes. */
    private String get(String url) throws IOException {
        try (InputStream body = base.resolve(url).toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8).replace("\"", "");
        }
    }

    @Test
    void answersFromAReturnedEntityAndFromRows() throws IOException {
        assertThat(get("authors/1?fields=name,email,books(title)&sort.books=title&limit.books=1"))
                .isEqualTo("{result:{id:1,name:Jane Austen,books:[{id:2,title:Emma}],email:null}}");
        assertThat(get("authors?fields=name&search[books.published]=%3E1850"))
                .isEqualTo("{result:{items:[{id:2,name:Jules Verne}]}}");
    }

    @Test
    void openApiHasTheQueryAndNothingHidden() throws IOException {
        assertThat(get("q/openapi")).contains("name: fields", "published").doesNotContain("email");
    }
}
