package io.queryspec.it.server.legacy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.queryspec.annotation.VisibleTo;
import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Application;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Provider;
import java.util.Map;

/** WildFly turns to Jackson for its annotations, Payara for the property, and Open Liberty for the provider that the WAR brings. */
@ApplicationPath("api")
public class WithJackson extends Application {
    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jersey.config.jsonFeature", "JacksonFeature");
    }

    @JsonIgnoreProperties("buying_price")
    interface WithoutCost {}

    @Provider
    public static class Configuration implements ContextResolver<ObjectMapper> {
        private final ObjectMapper mapper = new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .addMixIn(Product.class, WithoutCost.class);

        @Override
        public ObjectMapper getContext(Class<?> type) {
            return mapper;
        }
    }

    public interface Public {}

    public interface Staff extends Public {}

    public static class Account {
        public int id = 1;
        public String userName = "ann";

        @JsonView(Staff.class)
        public String homeAddress = "Elm Street";
    }

    public static class Pay {
        public int id = 1;

        @VisibleTo("admin")
        public String salary = "secret";
    }

    /** Only Jackson writes it. */
    public static class Refusal {
        @JsonProperty
        Pay pay = new Pay();
    }

    public static class Person {
        public String name = "ann";
    }

    public static class Clerk extends Person {
        public Pay pay = new Pay();
    }

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Point(int x, String y) {}

    public record Shape(Point point) {}

    public static class Card {
        @JsonUnwrapped
        public Person holder = new Clerk();
    }

    @Path("accounts")
    @Produces("application/json")
    @Queryable
    public static class Accounts {
        @GET
        @JsonView(Public.class)
        public Account open() {
            return new Account();
        }

        @GET
        @Path("refused")
        public Response refused() {
            return Response.status(409).entity(new Refusal()).build();
        }

        @GET
        @Path("card")
        @Queryable(settings = "style=existing")
        public Card card() {
            return new Card();
        }

        @GET
        @Path("point")
        @Queryable(settings = "style=existing", allow = "point(x)")
        public Shape shape() {
            return new Shape(new Point(1, "secret"));
        }

        @GET
        @Path("staff")
        @JsonView(Staff.class)
        @Queryable(settings = "mapper=jackson")
        public Account staff() {
            return new Account();
        }
    }
}
