package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.internal.QuerySpecFeature;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glassfish.jersey.server.ResourceConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigurationTest {
    public record NotAMap(int id, @Translated String title) {}

    @PathAlias(name = "boss", path = "director.nme")
    public record BadAlias(int id, Films.Person director) {}

    public static class Misplaced {
        @VisibleTo("admin")
        private int mSalary;

        public int getSalary() {
            return mSalary;
        }
    }

    public abstract static class Listing<T> {
        @GET
        @Queryable
        public List<T> list() {
            return List.of();
        }
    }

    @Path("a")
    public static class WithNotAMap extends Listing<NotAMap> {}

    @Path("a")
    public static class WithBadAlias extends Listing<BadAlias> {}

    @Path("a")
    public static class WithMisplaced extends Listing<Misplaced> {}

    @Path("a")
    @Queryable(allow = "titel")
    public static class WithBadAllowList extends Listing<Films.Film> {}

    @Path("a")
    @Queryable(settings = "style=fancy")
    public static class WithBadSetting extends Listing<Films.Film> {}

    @Path("a")
    public static class WithStream {
        @GET
        @Queryable
        public Flow.Publisher<Films.Film> stream() {
            return subscriber -> {};
        }
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(WithStream.class, "WithStream.stream: The server sends the items of a Publisher past"),
                Arguments.of(WithNotAMap.class, "NotAMap: 'title' is @Translated, so declare it as a Map"),
                Arguments.of(
                        WithBadAlias.class,
                        "BadAlias: the alias 'boss' does not fit: person has no property 'nme'. Did you mean 'name'?"),
                Arguments.of(
                        WithMisplaced.class,
                        "Misplaced: 'mSalary' is restricted, but JSON-B reads it through 'salary'"),
                Arguments.of(WithBadAllowList.class, "Film: the allow-list does not fit"),
                Arguments.of(WithBadSetting.class, "WithBadSetting.list: The setting 'style' cannot be 'fancy'"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeInAnAnnotationStopsTheDeployment(Class<?> resource, String message) {
        assertThatThrownBy(() -> new TestServer(resource).close()).hasMessageContaining(message);
    }

    @Test
    void systemPropertiesWinOverCodeAndAnnotationsOverBoth() {
        System.setProperty("queryspec.limit", "1");
        try (TestServer server = new TestServer(
                Films.class,
                new TestServer.Setup(QuerySetup.builder()
                        .set("limit", "2")
                        .set("style", "document")
                        .build()))) {
            assertThat(server.answer("GET /films")).isEqualTo("200 {items:[{_id:1,_type:film}]}");
            assertThat(server.answer("GET /films/allowed")).isEqualTo("200 [{_id:1,_type:film}]");
        } finally {
            System.clearProperty("queryspec.limit");
        }
    }

    @Test
    void withoutMicroProfileConfigItsFilesAreStillRead(@TempDir File folder) throws IOException {
        List<URL> roots = new ArrayList<>();
        for (String text : List.of(
                "queryspec.limit=2\nqueryspec.style=document\nqueryspec.key.id=lost",
                "config_ordinal=200\nqueryspec.limit=1\nqueryspec.key.id=")) {
            File file = new File(folder, roots.size() + "/META-INF/microprofile-config.properties");
            Files.createDirectories(file.toPath().getParent());
            Files.writeString(file.toPath(), text);
            roots.add(file.getParentFile().getParentFile().toURI().toURL());
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader application = new URLClassLoader(roots.toArray(URL[]::new), before)) {
            // The server's threads inherit it.
            Thread.currentThread().setContextClassLoader(application);
            try (TestServer server = new TestServer(Films.class)) {
                assertThat(server.answer("GET /films")).isEqualTo("200 {items:[{_id:1,_type:film}]}");
            }
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @ParameterizedTest
    @CsvSource({"jakarta.ws.rs.loadServices, false", "jersey.config.disableMetainfServicesLookup, true"})
    void anApplicationThatLoadsNoServicesIsStoppedUntilItListsTheFeature(String property, boolean value) {
        Supplier<ResourceConfig> application = () -> new ResourceConfig(Films.class).property(property, value);
        assertThatThrownBy(() -> new TestServer(application.get()).close())
                .hasMessageContaining("Films is @Queryable, but the library's filter is not in front of it")
                .hasMessageContaining(QuerySpecFeature.class.getName());
        try (TestServer server = new TestServer(application.get().register(QuerySpecFeature.class))) {
            assertThat(server.answer("GET /films?limit=1")).isEqualTo("200 {result:{items:[{id:1}]}}");
        }
        assertThatThrownBy(
                        () -> new TestServer(new ResourceConfig(OnlyALocator.class).property(property, value)).close())
                .hasMessageContaining("OnlyALocator is @Queryable");
        new TestServer(new ResourceConfig(NotOptedIn.class).property(property, value)).close();
    }

    @Path("a")
    public static class OnlyALocator {
        @Path("b")
        @Queryable
        public NotOptedIn inner() {
            return new NotOptedIn();
        }
    }

    @Path("a")
    public static class NotOptedIn {
        @GET
        public String text() {
            return "text";
        }
    }

    @Test
    void aRuleThatThrowsShowsNeitherDataNorItsMessage() {
        RowRule failing = RowRule.of(Films.Person.class, caller -> {
            throw new IllegalStateException("directory password");
        });
        try (TestServer server = new TestServer(
                Films.class,
                new TestServer.Setup(QuerySetup.builder().with(failing).build()))) {
            assertThat(server.answer("GET /films?fields=director(name)"))
                    .startsWith("500 {error:")
                    .doesNotContain("Agnes", "password");
            assertThat(server.answer("GET /films?fields=title")).startsWith("200");
        }
    }
}
