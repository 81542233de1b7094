package io.queryspec.it.quarkus.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import io.quarkus.resteasy.reactive.jackson.CustomSerialization;
import io.queryspec.jaxrs.Queryable;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.lang.reflect.Type;
import java.util.function.BiFunction;

@Path("own")
public class OwnWriter {
    public record Item(int id) {}

    public static class Choice implements BiFunction<ObjectMapper, Type, ObjectWriter> {
        @Override
        public ObjectWriter apply(ObjectMapper mapper, Type type) {
            return mapper.writer();
        }
    }

    @GET
    @Queryable
    @CustomSerialization(Choice.class)
    public Item one() {
        return new Item(1);
    }
}
