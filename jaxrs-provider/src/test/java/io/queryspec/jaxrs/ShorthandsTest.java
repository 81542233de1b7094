package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code page} and its like are the library's only where the application does not read them. */
class ShorthandsTest {
    public record Row(int id) {}

    private static final List<Row> ROWS =
            IntStream.rangeClosed(1, 6).mapToObj(Row::new).toList();
    private static final TestServer SERVER = new TestServer(
            Declaring.class,
            Reading.class,
            Delegating.class,
            Locating.class,
            Handing.class,
            Bracketed.class,
            Extended.class);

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
        @Path("window")
        public List<Row> window(@QueryParam("skip") int skip, @QueryParam("take") int take) {
            return ROWS.subList(skip, skip + take);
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

    record PageNumber(int value) {
        static PageNumber in(Map<String, List<String>> parameters) {
            return new PageNumber(Integer.parseInt(parameters.get("page").get(0)));
        }
    }

    @Path("handing")
    public static class Handing {
        @GET
        @Queryable(settings = "envelope=none")
        public List<Row> list(@Context UriInfo uri) {
            return twoOf(PageNumber.in(uri.getQueryParameters()).value());
        }
    }

    @Path("bracketed")
    public static class Bracketed {
        @GET
        @Queryable(settings = "envelope=none")
        public List<Row> list(@Context UriInfo uri) {
            MultivaluedMap<String, String> all = uri.getQueryParameters();
            return all.containsKey("date") ? ROWS : twoOf(Integer.parseInt(all.getFirst("page[number]")));
        }
    }

    @Path("extended")
    public static class Extended {
        @GET
        @Queryable(settings = "envelope=none")
        public List<Row> list(@Context ExtendedUriInfo uri) {
            return twoOf(Integer.parseInt(uri.getQueryParameters().getFirst("page")));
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

    @Path("twins")
    @Queryable(settings = {"envelope=none", "limit=1"})
    public static class Twins {
        @GET
        @Path("one")
        public List<Row> one() {
            return ROWS;
        }

        @GET
        @Path("other")
        public List<Row> other() {
            return ROWS;
        }
    }

    public record PageFeature(String method) implements DynamicFeature {
        @Override
        public void configure(ResourceInfo resource, FeatureContext context) {
            if (resource.getResourceMethod().getName().equals(method)) {
                context.register(PageFilter.class);
            }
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
            /handing?page=2                       → 34     → 0
            /extended?page=2                      → 34     → 0
            /bracketed?page%5Bnumber%5D=2         → 34     → 0
            /bracketed?date=2024                  → 123456 → 0
            /declaring/existing?page%5Bsize%5D=2  → 123456 → 0
            /declaring/existing?page.=2&page=%FF  → 123456 → 0
            /declaring/window?take=2&skip=2&page=2&pageSize=2 → 34 → 1
            """)
    void noListIsPagedTwice(String url, String ids, int notices) {
        var response = SERVER.send("GET " + url);
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body().replaceAll("\\D", "")).isEqualTo(ids);
        assertThat(response.headers().allValues("Query-Notice")).hasSize(notices);
    }

    @ParameterizedTest
    @ValueSource(strings = {"existing?page%5Bsize%5D=2&limit=1", "named?page%5Bsize%5D=2"})
    void aPageThatCannotBeReadIsAFaultOfAQuery(String url) {
        assertThat(SERVER.answer("GET /declaring/" + url)).startsWith("400").contains("no brackets");
    }

    @Test
    void aFilterKeepsTheParameterThatItReads() {
        try (TestServer filtered = new TestServer(Declaring.class, PageFilter.class)) {
            assertThat(filtered.answer("GET /declaring?page=2")).isEqualTo("200 [{id:1},{id:2},{id:3}]");
        }
    }

    /** The server shows the library the filters of only the first method, whichever that is. */
    @ParameterizedTest
    @ValueSource(strings = {"one", "other"})
    void soDoesOneThatAFeatureBindsToAMethod(String method) {
        try (TestServer filtered = new TestServer(Twins.class, new PageFeature(method))) {
            assertThat(filtered.answer("GET /twins/" + method + "?page=2")).isEqualTo("200 [{id:1}]");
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
