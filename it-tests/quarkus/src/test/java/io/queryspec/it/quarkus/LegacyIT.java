package io.queryspec.it.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.Http;
import io.queryspec.it.quarkus.app.OwnFormats;
import io.queryspec.it.quarkus.app.SameJackson;
import io.queryspec.it.quarkus.app.SameJsonb;
import io.queryspec.it.server.LegacyCases;
import io.queryspec.it.server.legacy.OptedIn;
import io.queryspec.it.server.legacy.Product;
import io.queryspec.it.server.legacy.Providing;
import io.queryspec.it.server.legacy.Shop;
import io.queryspec.it.server.legacy.Stock;
import io.queryspec.it.server.legacy.WithJackson;
import io.queryspec.it.server.legacy.WithJsonb;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The servers' existing application, on each of the two runtimes. */
@ParameterizedClass
@ValueSource(strings = {"rest", "resteasy"})
class LegacyIT extends LegacyCases {
    private static final Map<List<String>, QuarkusProcess> RUNNING = new HashMap<>();

    @Parameter
    String runtime;

    @BeforeParameterizedClassInvocation
    static void start(String runtime) {
        for (String variant : List.of("with", "without")) {
            for (String mapper : List.of("jsonb", "jackson")) {
                RUNNING.put(
                        List.of(variant, mapper),
                        build(runtime, variant, mapper).start());
            }
        }
        RUNNING.values()
                .forEach(process -> assertThat(process.at("/api")
                                .send("POST", "/plain-stock", null)
                                .status())
                        .isEqualTo(204));
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        RUNNING.values().forEach(QuarkusProcess::close);
        RUNNING.clear();
    }

    @Override
    protected Http api(String variant, String mapper) {
        return RUNNING.get(List.of(variant, mapper)).at("/api");
    }

    /** Behind a writer interceptor, Quarkus REST has Jackson write characters, not bytes, and that escapes no emoji. */
    @Override
    protected String spelling(Http.Answer answer) {
        return runtime.equals("rest") ? answer.body().replace("\\uD83D\\uDE00", "😀") : answer.body();
    }

    /** There is no context path, and a page has a random id. */
    @Override
    protected String withoutAddress(String body) {
        return body.replaceAll("/api/\\w+|Error id [\\w-]+", "");
    }

    /** Quarkus REST leaves out the optional space. */
    @Override
    protected String events(String body) {
        return runtime.equals("rest") ? body.replaceFirst("^data:", "data: ") : body;
    }

    private static QuarkusBuild build(String runtime, String variant, String mapper) {
        QuarkusBuild build = new QuarkusBuild(
                        variant + "-" + mapper, runtime + "-" + mapper, "jsonb", "hibernate-validator")
                .withDatabase()
                .set("quarkus.hibernate-orm.schema-management.strategy=create")
                .add(Product.class, Shop.class, Stock.class, Providing.class, OwnFormats.class)
                .add(mapper.equals("jsonb") ? WithJsonb.class : WithJackson.class);
        if (runtime.equals("rest")) {
            build.add(mapper.equals("jsonb") ? SameJsonb.class : SameJackson.class);
        }
        return variant.equals("with") ? build.withLibrary().add(OptedIn.class) : build;
    }
}
