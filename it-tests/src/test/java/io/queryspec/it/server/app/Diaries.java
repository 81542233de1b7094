package io.queryspec.it.server.app;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.RequestScoped;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** An application that uses what RESTEasy adds to JAX-RS. */
public final class Diaries {
    private static final String PUBLIC = "application/vnd.public+json";

    private Diaries() {}

    public static class Page {
        public String text = "Hello";
        public String author = "Ann";
    }

    public static class LockedPage extends Page {
        @VisibleTo("admin")
        public String pin = "1234";
    }

    public record Diary(int id, boolean open) {}

    public record Shelf(String name, List<Diary> diaries) {}

    public static class OpenDiaries implements RowRule {
        @Override
        public Class<?> type() {
            return Diary.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("open", true);
        }
    }

    @Path("diaries")
    @Produces("application/json")
    @Queryable(settings = "envelope=none")
    public abstract static class Api {
        @GET
        public abstract List<Diary> all();

        @GET
        @Path("page")
        public abstract Page page();
    }

    @RequestScoped
    public static class Bean extends Api {
        @Override
        public List<Diary> all() {
            return List.of(new Diary(1, true), new Diary(2, false));
        }

        @Override
        @Queryable(allow = "text")
        public Page page() {
            return new Page();
        }
    }

    @JsonIgnoreProperties({"author", "diaries"})
    interface Unsigned {}

    @Provider
    @Produces(PUBLIC)
    public static class PublicMapper implements ContextResolver<ObjectMapper> {
        private final ObjectMapper mapper =
                new ObjectMapper().addMixIn(Page.class, Unsigned.class).addMixIn(Shelf.class, Unsigned.class);

        @Override
        public ObjectMapper getContext(Class<?> type) {
            return mapper;
        }
    }

    @Path("pages")
    @Produces("application/json")
    @RequestScoped
    public static class Pages {
        public record Line(String text) {}

        public record Cover(List<Page> pages) {}

        public static class Label {
            public String text = "Hello";
        }

        public static class BoldLabel extends Label {}

        public record Hashed(String text, @JsonbTransient String pin) {}

        @GET
        @Path("public")
        @Produces(PUBLIC)
        @Queryable(settings = "envelope=none")
        public Page forAll() {
            return new Page();
        }

        @GET
        @Path("existing")
        @Produces(PUBLIC)
        @Queryable(settings = "style=existing")
        public Page existing() {
            return new Page();
        }

        @GET
        @Path("shelf")
        @Produces({PUBLIC, "application/vnd.full+json"})
        @Queryable(settings = "style=existing")
        public Shelf shelf() {
            return new Shelf("top", List.of(new Diary(2, false)));
        }

        private static final Map<String, Response> KEPT = new ConcurrentHashMap<>();

        private static Response kept(String key, Object entity) {
            return KEPT.computeIfAbsent(key, unused -> Response.ok(entity).build());
        }

        @GET
        @Path("kept/standard")
        @Queryable
        public Response keptStandard() {
            return kept("standard", new LockedPage());
        }

        @GET
        @Path("kept/existing")
        @Queryable(settings = "style=existing")
        public Response keptExisting() {
            return kept("existing", new LockedPage());
        }

        @GET
        @Path("kept/later")
        @Queryable(settings = "style=existing")
        public void keptLater(@Suspended AsyncResponse later) {
            CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS)
                    .execute(() -> later.resume(kept("later", new LockedPage())));
        }

        @GET
        @Path("kept/untouched")
        @Queryable(settings = "style=existing")
        public Response keptUntouched() {
            return kept("untouched", new Line("Hello"));
        }

        @GET
        @Path("patched/skipped")
        @Queryable
        public Hashed skipped() {
            return new Hashed("Hello", "secret");
        }

        @GET
        @Path("patched/subclass")
        @Queryable
        public Page subclass() {
            return new LockedPage();
        }

        @GET
        @Path("patched/below")
        @Queryable
        public Cover below() {
            return new Cover(List.of(new LockedPage()));
        }

        @GET
        @Path("patched/extended")
        @Queryable
        public Label extended() {
            return new BoldLabel();
        }

        @GET
        @Path("patched/open")
        @Queryable
        public Line open() {
            return new Line("Hello");
        }

        @GET
        @Path("patched/locked")
        @Queryable
        public LockedPage locked() {
            return new LockedPage();
        }

        @GET
        @Path("patched/narrow")
        @Queryable(allow = "text")
        public Page narrow() {
            return new Page();
        }

        @GET
        @Path("patched/ruled")
        @Queryable
        public Diary ruled() {
            return new Diary(2, false);
        }

        @PATCH
        @Path("patched/{any: open|extended|skipped|locked|subclass|below|narrow|ruled}")
        public String patch(LockedPage patched) {
            return patched.text;
        }
    }
}
