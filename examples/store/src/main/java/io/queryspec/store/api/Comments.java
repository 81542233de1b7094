package io.queryspec.store.api;

import static java.util.Objects.requireNonNullElse;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jaxrs.Queryable;
import io.queryspec.store.model.Album;
import io.queryspec.store.model.Comment;
import jakarta.enterprise.context.RequestScoped;
import jakarta.json.bind.annotation.JsonbTypeDeserializer;
import jakarta.transaction.Transactional;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Writes, whose answers {@code fields} shapes too. They are made inside the transaction, so a refusal undoes the change. */
@Path("comments")
@RequestScoped
public class Comments extends Catalogue<Comment> {
    /** The data comes with its ids, so the database generates none. */
    private static final AtomicInteger LAST_ID = new AtomicInteger();

    /** What a client sends. A relation is an id. */
    public static class Input {
        @NotBlank
        @Size(max = 255)
        @Pattern(regexp = "[^\\x00]*")
        public String text = "";

        public Comment.@Nullable Mood mood;

        @Min(1)
        @Max(5)
        @JsonbTypeDeserializer(Exact.Whole.class)
        public @Nullable Integer stars;

        @JsonbTypeDeserializer(Exact.Truth.class)
        public boolean approved;

        @NotNull
        public List<@NotNull @Pattern(regexp = "[^\\x00]{1,40}") String> tags = List.of();

        @JsonbTypeDeserializer(Exact.Whole.class)
        public @Nullable Integer album;

        @JsonbTypeDeserializer(Exact.Whole.class)
        public @Nullable Integer parent;
    }

    public Comments() {
        super(Comment.class);
    }

    @POST
    @Transactional
    @Queryable(type = Comment.class)
    public Response create(@NotNull @Valid Input input, @Context UriInfo uri, @Context QuerySpec query) {
        int highest = requireNonNullElse(
                em.createQuery("select max(c.id) from Comment c", Integer.class).getSingleResult(), 0);
        Comment comment = fill(Comment.create(LAST_ID.updateAndGet(last -> Math.max(last, highest) + 1)), input);
        em.persist(comment);
        return Response.created(uri.getAbsolutePathBuilder()
                        .path(String.valueOf(comment.getId()))
                        .build())
                .entity(one(comment.getId(), query))
                .build();
    }

    @PUT
    @Path("{id}")
    @Transactional
    public Result<Comment> replace(@PathParam("id") int id, @NotNull @Valid Input input, @Context QuerySpec query) {
        fill(Optional.ofNullable(em.find(Comment.class, id)).orElseThrow(NotFoundException::new), input);
        return one(id, query);
    }

    @DELETE
    @Path("{id}")
    @Transactional
    public Result<Comment> delete(@PathParam("id") int id, @Context QuerySpec query) {
        Result<Comment> last = one(id, query);
        em.remove(em.find(Comment.class, id));
        return last;
    }

    private Comment fill(Comment comment, Input input) {
        comment.write(input.text, input.mood, input.stars, input.tags);
        comment.setApproved(input.approved);
        if (input.album != null || input.parent != null) {
            comment.placeUnder(
                    related(Album.class, input.album, "album"), related(Comment.class, input.parent, "parent"));
        }
        return comment;
    }

    private <E> @Nullable E related(Class<E> type, @Nullable Integer id, String name) {
        E found = id == null ? null : em.find(type, id);
        if (id != null && found == null) {
            throw new QueryException(Fault.Code.BAD_VALUE, name, "There is no " + name + " with the id " + id + ".");
        }
        return found;
    }
}
