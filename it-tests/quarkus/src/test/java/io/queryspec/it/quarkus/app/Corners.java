package io.queryspec.it.quarkus.app;

import io.quarkus.resteasy.reactive.jackson.SecureField;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.RowRule;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.WithFormRead;

/** Where Quarkus REST goes its own way. The tenant is bound to the thread, and never cleared. */
public final class Corners {
    private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

    private Corners() {}

    public record Note(
            int id,
            String owner,
            @VisibleTo("admin") String remark,
            @SecureField(rolesAllowed = "admin") String pin,
            String grade) {}

    public record Folder(int id, List<Note> notes) {}

    /** Its unit is turned off. */
    @Entity(name = "Unused")
    public static class Unused {
        @Id
        public int id;
    }

    private static List<Note> notes() {
        return List.of(new Note(1, "A", "secret", "secret", "secret"), new Note(2, "B", "secret", "secret", "secret"));
    }

    public static class Setup {
        /** Quarkus needs no {@code @Produces}. */
        @Singleton
        QuerySetup setup() {
            return QuerySetup.builder()
                    .visibleTo(Note.class, "grade", "admin")
                    .with(RowRule.of(Note.class, caller -> Condition.equal("owner", String.valueOf(TENANT.get()))))
                    .set("tools.explorer", "on")
                    .build();
        }
    }

    public static class Tenants {
        @ServerRequestFilter
        public void early(ContainerRequestContext request) {
            TENANT.set(request.getHeaderString("Tenant"));
        }
    }

    @NameBinding
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Signed {}

    public static class Signatures {
        @Signed
        @WithFormRead
        @ServerRequestFilter
        public void late(ContainerRequestContext request) {
            TENANT.set(request.getHeaderString("Signature"));
        }
    }

    @Path("notes")
    @PermitAll
    @Queryable
    public static class Notes {
        @GET
        public List<Note> all() {
            return notes();
        }

        @GET
        @Path("folder")
        public Folder folder() {
            return new Folder(1, notes());
        }

        @GET
        @Path("existing")
        @Queryable(settings = "style=existing")
        public Folder existing() {
            return folder();
        }

        @GET
        @Path("signed")
        @Signed
        public List<Note> signed() {
            return notes();
        }

        @POST
        @Path("blocking")
        public List<Note> onWorker(QuerySpec query) {
            return notes();
        }

        @POST
        public Uni<List<Note>> byBody(QuerySpec query) {
            return Uni.createFrom().item(notes());
        }
    }

    @Path("lost/{id}")
    @PermitAll
    @Queryable
    public static class Lost {
        @GET
        public Note one(@PathParam("id") int id) {
            return notes().stream().filter(note -> note.id() == id).findFirst().orElseThrow(NotFoundException::new);
        }

        @GET
        @Path("existing")
        @Queryable(settings = "style=existing")
        public Note existing(@PathParam("id") int id) {
            return one(id);
        }

        @GET
        @Path("applied")
        @Queryable(settings = "style=existing")
        public Result<Note> applied(@PathParam("id") int id, @Context QuerySpec query) {
            return query.applyTo(one(id));
        }

        @ServerExceptionMapper
        public Response missing(NotFoundException e) {
            return Response.status(404).entity(Map.of("reason", "gone")).build();
        }
    }

    @Path("internal")
    public static class Internal {
        @GET
        @Queryable
        public List<Note> all() {
            return notes();
        }
    }

    @PermitAll
    public abstract static class Finder<T, I> {
        @GET
        @Path("{id}")
        public abstract T find(@PathParam("id") I id);
    }

    @Path("found")
    @PermitAll
    public static class FoundNotes extends Finder<Note, Integer> {
        @Override
        @Queryable
        public Note find(Integer id) {
            return notes().get(id - 1);
        }
    }

    @Path("untouched")
    @PermitAll
    public static class Untouched extends Finder<String, Integer> {
        @Override
        public String find(Integer id) {
            return "number " + id;
        }
    }
}
