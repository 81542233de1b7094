package io.queryspec.it.quarkus;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.it.quarkus.app.ImplicitProducer;
import io.queryspec.it.quarkus.app.Narrowed;
import io.queryspec.it.quarkus.app.OwnWriter;
import io.queryspec.it.quarkus.app.Secrets;
import io.queryspec.it.quarkus.app.Streaming;
import io.queryspec.it.quarkus.app.WithoutServices;
import org.junit.jupiter.api.Test;

/** What keeps an application from opening its port. */
class StartIT {
    private static QuarkusBuild with(String extension, Class<?>... classes) {
        return new QuarkusBuild("start", extension).withLibrary().add(classes);
    }

    @Test
    void aStream() {
        assertThat(with("rest-jsonb", Streaming.class).start().refusal())
                .contains("Streaming.all: The server sends the items of a Multi past the access rules");
    }

    @Test
    void aWriterOfTheMethodsOwn() {
        assertThat(with("rest-jackson", OwnWriter.class).start().refusal())
                .contains("OwnWriter.one: It is unknown what the writer of its @CustomSerialization hides");
    }

    @Test
    void aRuleOfWhichItIsUnknownWhetherItIsBuiltIn() {
        assertThat(with("rest-jsonb", Secrets.class, Narrowed.class).start().refusal())
                .contains("It is unknown whether the build condition of the row rule");
    }

    @Test
    void aProducerThatIsNoBean() {
        assertThat(with("rest-jsonb", Secrets.class, ImplicitProducer.class)
                        .set("quarkus.arc.exclude-types=ImplicitProducer")
                        .start()
                        .refusal())
                .contains("ImplicitProducer", "CDI does not know its class");
    }

    @Test
    void noMapper() {
        assertThat(with("rest", Secrets.class).start().refusal())
                .contains("needs an implementation of JSON-B", "Add io.quarkus:quarkus-jsonb.");
    }

    /** It has no security extension either. */
    @Test
    void jacksonAloneIsEnough() {
        try (QuarkusProcess classic = with("resteasy-jackson", Secrets.class).start()) {
            assertThat(classic.at("").get("/secrets?fields=text").bare()).isEqualTo("{result:{id:1,text:null}}");
            assertThat(classic.log()).contains("JSON-B is not on the class path");
        }
    }

    @Test
    void noFiltersOnQuarkusRest() {
        assertThat(with("rest-jsonb", Secrets.class)
                        .set("quarkus.arc.exclude-types=io.queryspec.jaxrs.**")
                        .start()
                        .refusal())
                .contains("Secrets is @Queryable, but the library's filter is not in front of it");
    }

    @Test
    void noFiltersOnClassicResteasy() {
        assertThat(with("resteasy-jsonb", Secrets.class, WithoutServices.class)
                        .start()
                        .refusal())
                .contains("Secrets is @Queryable, but the library's filter is not in front of it");
    }
}
