package io.queryspec.it.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.it.Guest;
import io.queryspec.jaxrs.Queryable;
import jakarta.annotation.Priority;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * An application on Jersey with a provider of Jackson's for each version of its JSON. Only Open Liberty's profile has that on
 * its class path, since every other test on Jersey would take it for its writer.
 */
@EnabledIfSystemProperty(named = "arquillian.launch", matches = "liberty")
class JacksonProvidersServerIT {
    private static final String FULL = "application/vnd.full+json";

    public record Note(int id, boolean open) {}

    public record Person(String name, List<Note> notes) {}

    @JsonIgnoreProperties("notes")
    interface Brief {}

    @Path("person")
    public static class People {
        @GET
        @Produces({"application/json", FULL})
        @Queryable(settings = "style=existing")
        public Person one() {
            return new Person("Ann", List.of(new Note(2, false)));
        }
    }

    private Object provider(String name, String format, ObjectMapper mapper) throws ReflectiveOperationException {
        return new ByteBuddy()
                .subclass(Class.forName("com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider"))
                .name("shop." + name)
                .annotateType(AnnotationDescription.Builder.ofType(Produces.class)
                        .defineArray("value", format)
                        .build())
                .annotateType(AnnotationDescription.Builder.ofType(Priority.class)
                        .define("value", 1)
                        .build())
                .make()
                .load(getClass().getClassLoader())
                .getLoaded()
                .getConstructor(ObjectMapper.class)
                .newInstance(mapper);
    }

    @Test
    void theOtherIsNotGivenDeniedRows() throws ReflectiveOperationException {
        QuerySetup setup = QuerySetup.builder()
                .with(RowRule.of(Note.class, caller -> Condition.equal("open", true)))
                .build();
        Object brief = provider("Brief", "application/json", new ObjectMapper().addMixIn(Person.class, Brief.class));
        try (Guest guest = new Guest(People.class, brief, provider("Full", FULL, new ObjectMapper()), setup)) {
            assertThat(guest.api.get("/person", "Accept: " + FULL).bare()).isEqualTo("{name:Ann}");
        }
    }
}
