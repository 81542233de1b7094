package io.queryspec.it.server.app;

import io.queryspec.jaxrs.Queryable;
import jakarta.enterprise.context.RequestScoped;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.JsonbConfig;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** One {@code Jsonb} for plain JSON and one for a format of the application's, each of which shows another field. */
public final class Formats {
    private static final String OWN = "application/vnd.own+json";

    private Formats() {}

    public static class Pair {
        public int plain = 1;
        public int own = 2;
    }

    private record Only(String name) implements PropertyVisibilityStrategy {
        Jsonb jsonb() {
            return JsonbBuilder.create(new JsonbConfig().withPropertyVisibilityStrategy(this));
        }

        @Override
        public boolean isVisible(Field field) {
            return field.getName().equals(name);
        }

        @Override
        public boolean isVisible(Method method) {
            return false;
        }
    }

    @Provider
    @Produces("application/json")
    public static class ForPlain implements ContextResolver<Jsonb> {
        @Override
        public Jsonb getContext(Class<?> type) {
            return new Only("plain").jsonb();
        }
    }

    @Provider
    @Produces(OWN)
    public static class ForOwn implements ContextResolver<Jsonb> {
        @Override
        public Jsonb getContext(Class<?> type) {
            return new Only("own").jsonb();
        }
    }

    @Path("pair")
    @Produces(OWN)
    @RequestScoped
    public static class Pairs {
        @GET
        public Pair untouched() {
            return new Pair();
        }

        @GET
        @Path("queried")
        @Queryable(settings = "envelope=none")
        public Pair queried() {
            return new Pair();
        }
    }
}
