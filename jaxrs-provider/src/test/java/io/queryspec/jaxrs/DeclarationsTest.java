package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.annotation.DefaultField;
import io.queryspec.annotation.DefaultSort;
import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.VisibleTo;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ContextResolver;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glassfish.jersey.server.model.Resource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each declaration takes effect, or stops the deployment. */
class DeclarationsTest {

    public record Employee(int id, String name, String email, int salary) {}

    private static final Employee ANN = new Employee(1, "Ann", "ann@example.org", 100);

    @Queryable(allow = "name", settings = "envelope=none")
    public static class Base {
        @GET
        public Employee one() {
            return ANN;
        }

        @GET
        @Path("own")
        @Queryable(allow = "email")
        public Employee own() {
            return ANN;
        }
    }

    @Path("subclass")
    @Queryable(settings = "key.type=kind")
    public static class Subclass extends Base {
        @Override
        @Queryable(settings = "key.type=sort")
        public Employee own() {
            return ANN;
        }
    }

    @Queryable(allow = "name,email")
    public interface Contact {}

    @Queryable(allow = "name,salary")
    public interface Payroll {}

    @Path("both")
    public static class Both extends Bare implements Contact, Payroll {}

    public static class Bare {
        @GET
        public Employee one() {
            return ANN;
        }
    }

    @Queryable(settings = "envelope=none")
    public static class Styled extends Bare {
        @Path("deeper")
        public Bare deeper() {
            return new Bare();
        }
    }

    @Queryable(allow = "name,salary")
    public static class Wider extends Bare {}

    @Path("located")
    public static class Located {
        @Path("{any}")
        @Queryable(allow = "email")
        public Styled any() {
            return new Styled();
        }

        @Path("public")
        @Queryable(allow = "name")
        public Styled forAll() {
            return new Styled();
        }

        @Path("open")
        public Object open() {
            return new Styled();
        }

        @Path("für alle")
        @Queryable(allow = "name")
        public Styled escaped() {
            return new Styled();
        }

        @Path("modelled")
        @Queryable(allow = "name")
        public Resource modelled() {
            return Resource.from(Styled.class);
        }

        @Path("untouched")
        public Bare untouched() {
            return new Bare();
        }

        @Path("class")
        @Queryable(allow = "name,email")
        public Class<Wider> byClass() {
            return Wider.class;
        }
    }

    @Path("parent")
    @Queryable(allow = "name")
    public static class Parent {
        @Path("{id: \\d+}")
        public Bare child() {
            return new Bare();
        }

        @Path("office")
        public Office office() {
            return new Office();
        }
    }

    /** Its methods return what no query applies to. */
    @jakarta.ws.rs.Produces("application/json")
    public static class Office {
        @GET
        @Path("staff")
        public Map<String, List<Employee>> staff() {
            return Map.of("here", List.of(ANN));
        }

        @GET
        @Path("figures")
        public Map<String, Object> figures() {
            return Map.of("desks", 3);
        }

        @GET
        @Path("size")
        public long size() {
            throw new WebApplicationException(
                    Response.status(409).entity(Map.of("busy", ANN)).build());
        }
    }

    public interface Secretive {
        @VisibleTo("admin")
        int secret();
    }

    public static class Note {
        private String text = "Private";

        public int getId() {
            return 1;
        }

        public String getText() {
            return text;
        }

        @VisibleTo("admin")
        public void setText(String text) {
            this.text = text;
        }
    }

    public record Code(int id, int secret) implements Secretive {}

    @Path("model")
    @Queryable(settings = "envelope=none")
    public static class Model {
        @GET
        public List<Object> all() {
            return List.of(new Note(), new Code(2, 7));
        }
    }

    private static final TestServer SERVER =
            new TestServer(Subclass.class, Both.class, Located.class, Parent.class, Model.class);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            /subclass              → {id:1,kind:employee,name:Ann}
            /subclass/own          → {id:1,sort:employee,email:ann@example.org}
            /both                  → {result:{id:1,type:employee,name:Ann}}
            /located/public        → {id:1,type:employee,name:Ann}
            /located;a=b/public;c/ → {id:1,type:employee,name:Ann}
            /located/f%C3%BCr%20alle → {id:1,type:employee,name:Ann}
            /located/modelled      → {id:1,type:employee,name:Ann}
            /located/deeper        → {id:1,type:employee,email:ann@example.org}
            /located/x/deeper      → {id:1,type:employee,email:ann@example.org}
            /located/public/deeper → {id:1,type:employee,name:Ann}
            /located/open          → {id:1,type:employee,email:ann@example.org,name:Ann,salary:100}
            /located/untouched     → {email:ann@example.org,id:1,name:Ann,salary:100}
            /located/class         → {result:{id:1,type:employee,name:Ann}}
            /parent/1              → {result:{id:1,type:employee,name:Ann}}
            /model                 → [{id:1,type:note},{id:2,type:code}]
            """)
    void takesEffect(String path, String expected) {
        assertThat(SERVER.answer("GET " + path + "?fields=*")).isEqualTo("200 " + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
    staff   → 200 {here:[{id:1,name:Ann}]}
    figures → 200 {desks:3}
    size    → 409 {busy:{id:1,name:Ann}}
    """)
    void anInheritedListHoldsInBodiesThatKeepTheirShape(String path, String expected) {
        assertThat(SERVER.answer("GET /parent/office/" + path + "?fields=(")).isEqualTo(expected);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Queryable(allow = "name")
    public @interface Public {}

    @Path("a")
    @Public
    public static class ThroughAnnotation extends Bare {}

    @Path("a")
    public static class OnHelper extends Bare {
        @Queryable(allow = "name")
        Employee load() {
            return ANN;
        }
    }

    @Path("a")
    public static class RoleOnResource {
        @GET
        @VisibleTo("admin")
        public Employee getOne() {
            return ANN;
        }
    }

    @Path("a")
    @DefaultSort("name")
    public static class SortOnResource extends Bare {}

    @Path("a")
    public static class LocatorOfOthers extends Bare {
        @Path("b")
        @Queryable(allow = "title")
        public Bare other() {
            return new Bare();
        }
    }

    public static class NoGetter {
        public int salary;

        @VisibleTo("admin")
        public int salary() {
            return salary;
        }
    }

    public static class Static {
        @SelectOnly
        public static int count;
    }

    public enum Mood {
        @VisibleTo("admin")
        ANGRY
    }

    public record WithEnum(Mood mood) {}

    public static class Unwritten {
        @DefaultField
        boolean isActive;

        public boolean isActive() {
            return isActive;
        }
    }

    public record NoList(@DefaultSort("name") Employee boss) {}

    @PathAlias(name = "name", path = "boss.name")
    public record Shadowed(String name, Employee boss) {}

    @PathAlias(name = "a", path = "name")
    @PathAlias(name = "a", path = "id")
    public record Twice(int id, String name) {}

    @Path("a")
    public static class WithNoGetter extends ConfigurationTest.Listing<NoGetter> {}

    @Path("a")
    public static class WithStatic extends ConfigurationTest.Listing<Static> {}

    @Path("a")
    public static class WithEnumConstant extends ConfigurationTest.Listing<WithEnum> {}

    @Path("a")
    public static class WithUnwritten extends ConfigurationTest.Listing<Unwritten> {}

    @Path("a")
    public static class WithNoList extends ConfigurationTest.Listing<NoList> {}

    @Path("a")
    public static class WithShadowed extends ConfigurationTest.Listing<Shadowed> {}

    @Path("a")
    public static class WithTwice extends ConfigurationTest.Listing<Twice> {}

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            ThroughAnnotation → $Public would do nothing. It does not pass through another annotation
            OnHelper          → OnHelper.load would do nothing. Put it on a resource method
            RoleOnResource    → RoleOnResource.getOne would do nothing. That is a resource method
            SortOnResource    → SortOnResource would do nothing. That is a resource
            LocatorOfOthers   → the allow-list does not fit: employee has no property 'title'
            WithNoGetter      → NoGetter.salary would do nothing. That is no field, getter or setter
            WithStatic        → Static.count would do nothing
            WithEnumConstant  → Mood.ANGRY would do nothing. An enum is written whole
            WithUnwritten     → JSON-B does not write the field 'isActive'
            WithNoList        → 'boss' has a @DefaultSort, but is no list
            WithShadowed      → the virtual name 'name' is a property's too
            WithTwice         → declares the virtual name 'a' twice
            """)
    void stopsTheDeployment(String resource, String message) {
        assertThatThrownBy(() -> new TestServer(Class.forName(getClass().getName() + "$" + resource)).close())
                .hasMessageContaining(message);
    }

    public static class NotAnn implements RowRule {
        @Override
        public Class<?> type() {
            return Employee.class;
        }

        @Override
        public Condition condition(Caller caller) {
            return Condition.equal("name", "Ann").negate();
        }
    }

    public static class RuleResolver implements ContextResolver<RowRule> {
        @Override
        public RowRule getContext(Class<?> type) {
            return new NotAnn();
        }
    }

    @Test
    void aRuleThatWouldDoNothingIsRefused() {
        assertThatThrownBy(() -> new TestServer(Subclass.class, RuleResolver.class).close())
                .hasMessageContaining("would do nothing");
        assertThatThrownBy(() -> QuerySetup.builder()
                        .with(RowRule.of(HashMap.class, caller -> Condition.never()))
                        .build())
                .hasMessageContaining("would do nothing");
    }

    @Test
    void aRuleThatIsRegisteredLikeAProviderHolds() {
        for (Object rule : List.of(NotAnn.class, new NotAnn())) {
            try (TestServer server = new TestServer(Subclass.class, rule)) {
                assertThat(server.answer("GET /subclass")).startsWith("404");
            }
        }
    }
}
