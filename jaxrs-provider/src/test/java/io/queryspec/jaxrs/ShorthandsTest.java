package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code page} and its like are the library's only where the application does not read them. */
class ShorthandsTest {
    public record Row(int id) {}

    private static final List<Row> ROWS =
            IntStream.rangeClosed(1, 6).mapToObj(Row::new).toList();
    private static final TestServer SERVER =
            new TestServer(Declaring.class, Reading.class, Delegating.class, Locating.class);

    private static List<Row> twoOf(int page) {
        return ROWS.subList(page * 2 - 2, page * 2);
    }

    @Path("declaring")
    @Queryable(settings = {"envelope=none", "limit=3"})
    public static class Declaring {
        @GET
        public List<Row> all(@Context UriInfo uri) {
            return uri.getPath().isEmpty() ? List.of() : ROWS;
        }

        @GET
        @Path("page")
        public List<Row> page(@QueryParam("page") int page) {
            return twoOf(page);
        }

        @GET
        @Path("size")
        public List<Row> size(@QueryParam("pageSize") int size) {
            return ROWS.subList(0, size);
        }

        @GET
        @Path("one")
        public Row one() {
            return ROWS.get(0);
        }

        @GET
        @Path("existing")
        @Queryable(settings = "style=existing")
        public List<Row> existing() {
            return ROWS;
        }

        @GET
        @Path("named")
        @Queryable(settings = {"style=existing", "parameter.page=page"})
        public List<Row> named() {
            return ROWS;
        }
    }

    @Path("reading")
    @Queryable(settings = {"envelope=none", "limit=3"})
    public static class Reading {
        @Context
        UriInfo uri;

        @GET
        public List<Row> list() {
            return twoOf(Integer.parseInt(uri.getQueryParameters().getFirst("page")));
        }

        @GET
        @Path("named")
        @Queryable(settings = "parameter.page=page")
        public List<Row> named() {
            return ROWS;
        }
    }

    static final class Paging {
        private Paging() {}

        static int page(UriInfo uri) {
            return Integer.parseInt(uri.getQueryParameters().getFirst("page"));
        }
    }

    @Path("delegating")
    public static class Delegating {
        @GET
        @Queryable(settings = "envelope=none")
        public List<Row> list(@Context UriInfo uri) {
            return twoOf(Paging.page(uri));
        }
    }

    @Path("locating")
    public static class Locating {
        @Path("rows")
        public Located rows(@QueryParam("page") int page) {
            return new Located(twoOf(page));
        }
    }

    public record Located(List<Row> rows) {
        @GET
        @Queryable(settings = "envelope=none")
        public List<Row> list() {
            return rows;
        }
    }

    public static class PageFilter implements ContainerRequestFilter {
        @Override
        public void filter(ContainerRequestContext request) {
            request.setProperty(
                    "number", request.getUriInfo().getQueryParameters().getFirst("page"));
        }
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            /declaring?page=2                     → 456    → 0
            /declaring/page?page=2                → 34     → 0
            /declaring/size?pageSize=2&page=2     → 12     → 1
            /declaring/one?page=2                 → 1      → 1
            /declaring/existing?page=2&pageSize=2 → 123456 → 0
            /declaring/existing?limt=2            → 123456 → 0
            /declaring/existing?page=2&size=2     → 34     → 0
            /declaring/named?page=2               → 456    → 0
            /reading?page=2                       → 34     → 0
            /reading?page=2&pageSize=1            → 3      → 0
            /reading/named?page=2                 → 456    → 0
            /delegating?page=2                    → 34     → 0
            /locating/rows?page=2                 → 34     → 0
            """)
    void noListIsPagedTwice(String url, String ids, int notices) {
        var response = SERVER.send("GET " + url);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body().replaceAll("\\D", "")).isEqualTo(ids);
        assertThat(response.headers().allValues("Query-Notice")).hasSize(notices);
    }

    @Test
    void aFilterKeepsTheParameterThatItReads() {
        try (TestServer filtered = new TestServer(Declaring.class, PageFilter.class)) {
            assertThat(filtered.answer("GET /declaring?page=2")).isEqualTo("200 [{id:1},{id:2},{id:3}]");
        }
    }

    @Test
    void linksCountPagesWhereTheClientDoes() {
        assertThat(SERVER.send("GET /declaring?page=2&per_page=2").headers().allValues("Link"))
                .containsExactly("<?per_page=2&page=3>; rel=\"next\"", "<?per_page=2&page=1>; rel=\"prev\"");
    }

    @Test
    void aNoticeIsOneLineOfAscii() {
        assertThat(SERVER.send("GET /declaring?fields=%22%C3%A4%5C%22%0D%0AX:y%22&limt=1")
                        .headers()
                        .allValues("Query-Notice"))
                .containsExactly(
                        "\"The parameter 'limt' is ignored. Did you mean 'limit'?\"",
                        "\"In fields: row has no property '%C3%A4\\\"  X:y'. Leave it out.\"");
    }
}
