package io.queryspec.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.queryspec.Caller;
import io.queryspec.JacksonSetup;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.annotation.VisibleTo;
import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each class has a {@code passWord} that Jackson keeps back in another way. No mapper and no query gives it away. */
class JacksonHidingTest {
    private static final String SECRET = "hunter2";

    public static class Base {
        public int id = 1;
        public String name = "Ann";
    }

    public static class Plain extends Base {
        public String passWord = SECRET;
    }

    public static class Bean extends Base {
        public String getPassWord() {
            return SECRET;
        }
    }

    public static class OnSetter extends Bean {
        @JsonIgnore
        public void setPassWord(String ignored) {}
    }

    public static class WriteOnlySetter extends Bean {
        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
        public void setPassWord(String ignored) {}
    }

    public static class OnCreator extends Bean {
        @JsonCreator
        public OnCreator(@JsonProperty(value = "passWord", access = JsonProperty.Access.WRITE_ONLY) String ignored) {}
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonIgnoreProperties("pass_word")
    public static class ByWrittenName extends Plain {}

    @JsonIncludeProperties({"id", "name"})
    public static class Listing extends Plain {}

    @JsonAutoDetect(getterVisibility = JsonAutoDetect.Visibility.NONE)
    public static class Invisible extends Bean {}

    public static class MixedIn extends Plain {}

    @JsonIgnoreProperties("passWord")
    interface MixIn {}

    interface Public {}

    interface Staff extends Public {}

    public static class Viewed extends Base {
        @JsonView(Staff.class)
        public String passWord = SECRET;
    }

    @JsonFilter("fixed")
    public static class Filtered extends Plain {}

    @JsonFilter("deciding")
    public static class Decided extends Plain {}

    public static class Masked extends Base {
        @JsonSerialize(using = Zoo.Dash.class)
        public String passWord = SECRET;
    }

    public static class MaskedInside extends Base {
        @JsonSerialize(contentUsing = Zoo.Dash.class)
        public Optional<String> passWord = Optional.of(SECRET);
    }

    public static class Nulled extends Base {
        @JsonSerialize(using = NullSerializer.class)
        public String passWord = SECRET;
    }

    static class Initial extends StdConverter<String, String> {
        @Override
        public String convert(String value) {
            return value.substring(0, 1);
        }
    }

    public static class Converted extends Base {
        @JsonSerialize(converter = Initial.class)
        public String passWord = SECRET;
    }

    public static class Summary {
        private final Plain whole;

        Summary(Plain whole) {
            this.whole = whole;
        }

        public String getName() {
            return whole.name;
        }
    }

    static class Summarizer extends StdConverter<Plain, Summary> {
        @Override
        public Summary convert(Plain value) {
            return new Summary(value);
        }
    }

    public static class Summarizing {
        @JsonSerialize(converter = Summarizer.class)
        public Plain inner = new Plain();
    }

    static class SelfSummarizer extends StdConverter<Summarized, Summary> {
        @Override
        public Summary convert(Summarized value) {
            return new Summary(new Plain());
        }
    }

    @JsonSerialize(converter = SelfSummarizer.class)
    public static class Summarized {}

    static class Secrets {
        @Override
        public boolean equals(Object value) {
            return SECRET.equals(value);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    public static class Excluded extends Base {
        @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Secrets.class)
        public String passWord = SECRET;
    }

    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonIgnore
    @interface Confidential {}

    public static class Bundled extends Base {
        @Confidential
        public String passWord = SECRET;
    }

    public static class Removed extends Plain {}

    public static class Rewritten extends Plain {}

    public static class Reassigned extends Plain {}

    @JsonIgnoreType
    public record Vault(String code) {}

    public static class OfIgnoredType extends Base {
        public Vault passWord = new Vault(SECRET);
    }

    public static class Valued extends Plain {
        @JsonValue
        public String label() {
            return name;
        }
    }

    @JsonSerialize(as = Base.class)
    public static class AsBase extends Plain {}

    @JsonSerialize(using = Zoo.Dash.class)
    public static class Serialized extends Plain {}

    public enum State {
        OPEN,
        hunter2;

        @JsonValue
        public String shown() {
            return "open";
        }
    }

    public static class Merged extends Base {
        public State passWord = State.hunter2;
    }

    public static class Fluent extends Bean {
        @JsonGetter("passWord")
        public String passWord() {
            return "-";
        }
    }

    public static class Linked extends Base {
        public URI passWord = URI.create(SECRET);
    }

    @JsonSerialize(contentUsing = Zoo.Dash.class)
    public static class Dashes extends TreeMap<String, String> {
        private static final long serialVersionUID = 1L;

        Dashes() {
            super(Map.of("passWord", SECRET));
        }
    }

    public static class InOwnMap {
        public Dashes inner = new Dashes();
    }

    public static class Unwrapping {
        @JsonUnwrapped
        public Plain inner = new Listing();
    }

    public static class Ignoring {
        @JsonIgnoreProperties("pass_word")
        public List<Snake> inner = List.of(new Snake());
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public static class Snake extends Plain {}

    public static class Including {
        @JsonIncludeProperties("name")
        public Plain inner = new Plain();
    }

    public static class Narrowing {
        @JsonSerialize(as = Base.class)
        public Plain inner = new Plain();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    public static class Typed extends Base {}

    public static class BelowTyped extends Typed {
        public String passWord = SECRET;
    }

    public static class NarrowingTyped {
        @JsonSerialize(as = Typed.class)
        public Typed inner = new BelowTyped();
    }

    public static class IgnoringKeys {
        @JsonIgnoreProperties("passWord")
        public Map<String, String> inner = Map.of("passWord", SECRET);
    }

    public static class Referring {
        @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
        @JsonIdentityReference(alwaysAsId = true)
        public Plain inner = new Plain();
    }

    @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
    public static class Identified extends Plain {}

    public static class ReferringToAny {
        @JsonIdentityReference(alwaysAsId = true)
        public Object inner = new Identified();
    }

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public static class Columns extends Plain {}

    public static class IgnoringAColumn {
        @JsonIgnoreProperties("passWord")
        public Columns inner = new Columns();
    }

    public static class LinkedLoosely extends Base {
        public Serializable passWord = URI.create("x:" + SECRET);
    }

    public static class Holding<T> {
        public T inner;

        Holding(T inner) {
            this.inner = inner;
        }
    }

    private static final class Modifier extends BeanSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> writers) {
            List<BeanPropertyWriter> changed = new ArrayList<>();
            for (BeanPropertyWriter writer : writers) {
                Class<?> type = writer.getName().equals("passWord") ? bean.getBeanClass() : Object.class;
                if (type == Reassigned.class) {
                    writer.assignSerializer(new Zoo.Dash());
                }
                if (type != Removed.class) {
                    changed.add(type == Rewritten.class ? new Silent(writer) : writer);
                }
            }
            return changed;
        }
    }

    private static final class Silent extends BeanPropertyWriter {
        private static final long serialVersionUID = 1L;

        Silent(BeanPropertyWriter writer) {
            super(writer);
        }

        @Override
        public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider provider) {}
    }

    private static final class Deciding extends SimpleBeanPropertyFilter {
        @Override
        public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider provider, PropertyWriter writer)
                throws Exception {
            if (!writer.getName().equals("passWord") || ((Base) bean).id != 1) {
                writer.serializeAsField(bean, out, provider);
            }
        }
    }

    private static ObjectMapper mapper() {
        ObjectMapper mapper = JsonMapper.builder()
                .findAndAddModules()
                .addMixIn(MixedIn.class, MixIn.class)
                .addModule(new SimpleModule()
                        .addSerializer(URI.class, new Zoo.Dash())
                        .setSerializerModifier(new Modifier()))
                .filterProvider(new SimpleFilterProvider()
                        .addFilter("fixed", SimpleBeanPropertyFilter.serializeAllExcept("passWord"))
                        .addFilter("deciding", new Deciding()))
                .build();
        return mapper.setConfig(mapper.getSerializationConfig().withView(Public.class));
    }

    private static Stream<Object> byAnnotations() {
        return Stream.of(
                new OnSetter(),
                new WriteOnlySetter(),
                new OnCreator(""),
                new ByWrittenName(),
                new Listing(),
                new Invisible(),
                new Masked(),
                new MaskedInside(),
                new Nulled(),
                new Converted(),
                new Summarizing(),
                new Summarized(),
                new Excluded(),
                new Bundled(),
                new OfIgnoredType(),
                new Valued(),
                new AsBase(),
                new Serialized(),
                new Merged(),
                new Fluent(),
                new InOwnMap(),
                new Ignoring(),
                new Including(),
                new Narrowing(),
                new NarrowingTyped(),
                new IgnoringKeys(),
                new Referring(),
                new ReferringToAny(),
                new IgnoringAColumn());
    }

    static Stream<Arguments> cases() {
        QuerySetup.Builder own = QuerySetup.builder().with(new JacksonSetup(mapper()));
        List<QuerySetup> setups =
                List.of(own.build(), own.set("mapper", "jackson").build());
        return Stream.concat(
                Stream.concat(
                                byAnnotations(),
                                Stream.of(
                                        new Linked(),
                                        new LinkedLoosely(),
                                        new Unwrapping(),
                                        new MixedIn(),
                                        new Viewed(),
                                        new Filtered(),
                                        new Decided(),
                                        new Removed(),
                                        new Rewritten(),
                                        new Reassigned()))
                        .flatMap(sample -> setups.stream()
                                .map(setup -> Arguments.of(sample.getClass().getSimpleName(), sample, setup))),
                byAnnotations()
                        .map(sample -> Arguments.of(
                                sample.getClass().getSimpleName() + " without an ObjectMapper",
                                sample,
                                QuerySetup.standard())));
    }

    private static String answer(QuerySetup setup, String query, Object sample) {
        try {
            return setup.parse(query, Caller.anonymous())
                    .applyTo(List.of(sample))
                    .toJson();
        } catch (QueryException e) {
            return e.code().toString();
        }
    }

    @ParameterizedTest(name = "{0} {index}")
    @MethodSource("cases")
    void theSecretStaysOne(String name, Object sample, QuerySetup setup) throws IOException {
        assertThat(mapper().writeValueAsString(sample)).as(name).doesNotContain(SECRET);
        QuerySetup passing = setup.toBuilder().set("passthrough", "true").build();
        for (Object value : List.of(sample, new Holding<>(sample))) {
            assertThat(answer(passing, "", value)).startsWith("{").doesNotContain(SECRET);
            for (String path : List.of(
                    "passWord",
                    "pass_word",
                    "passWord.code",
                    "inner.passWord",
                    "inner.pass_word",
                    "inner.inner.passWord")) {
                assertThat(answer(setup, "fields=*," + path, value)).as(path).doesNotContain(SECRET);
                assertThat(answer(setup, "search[" + path + "]=" + SECRET, value))
                        .as(path)
                        .isEqualTo(answer(setup, "search[" + path + "]=wrong", value));
            }
        }
    }

    @JsonFilter("fixed")
    interface Filtering {}

    static Stream<ObjectMapper> hidingInAllMaps() {
        ObjectMapper overriding = mapper();
        overriding.configOverride(Map.class).setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties("passWord"));
        return Stream.of(
                overriding,
                mapper().addMixIn(Map.class, MixIn.class),
                mapper().addMixIn(Object.class, Filtering.class));
    }

    @ParameterizedTest
    @MethodSource("hidingInAllMaps")
    void aKeyThatIsHiddenInAllMapsStaysSo(ObjectMapper mapper) throws IOException {
        Map<String, String> map = Map.of("name", "Ann", "passWord", SECRET);
        assertThat(mapper.writeValueAsString(map)).doesNotContain(SECRET);
        for (String name : List.of("jsonb", "jackson")) {
            QuerySetup setup = QuerySetup.builder()
                    .with(new JacksonSetup(mapper))
                    .set("mapper", name)
                    .build();
            assertThat(answer(setup, "fields=*,passWord&search[name]=Ann", map))
                    .contains("Ann")
                    .doesNotContain(SECRET);
            assertThat(answer(setup, "search[inner.passWord]=" + SECRET, new Holding<>(map)))
                    .isEqualTo(answer(setup, "search[inner.passWord]=wrong", new Holding<>(map)));
        }
    }

    @Test
    void withoutSuchAMeansItIsShown() {
        QuerySetup setup = QuerySetup.builder().with(new JacksonSetup(mapper())).build();
        assertThat(answer(setup, "fields=passWord&search[passWord]=" + SECRET, new Plain()))
                .contains(SECRET);
    }

    /** JSON-B writes this class, and Jackson could not if it saw its private parts. */
    public static class Guarded extends Plain {
        private final ReentrantLock lock = new ReentrantLock();
        private final StringJoiner joiner = new StringJoiner("");

        @JsonProperty("busy")
        public boolean isLocked() {
            return lock.isLocked() || joiner.length() > 0;
        }
    }

    @Test
    void anAnnotationAloneChangesNothingElse() {
        assertThat(answer(QuerySetup.standard(), "fields=locked,passWord", new Guarded()))
                .contains("\"locked\":false", SECRET);
    }

    /** The annotation stands on a field that no mapper writes, and the getter has another name. */
    public static class Misnamed {
        @VisibleTo("admin")
        private String mPin = SECRET;

        @JsonSerialize(converter = Initial.class)
        public String getPin() {
            return mPin;
        }
    }

    @Test
    void aSerializerOnTheGetterDoesNotStandInForTheRolesOfItsField() {
        QuerySetup setup = QuerySetup.builder().with(new JacksonSetup(mapper())).build();
        assertThatThrownBy(() -> answer(setup, "fields=pin", new Misnamed()))
                .hasMessageContaining("Restrict that getter");
    }
}
