package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.Caller;
import io.queryspec.Page;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A client's word for the key may be the name of a hidden property too, which is how a back end would read it. */
class HiddenIdNameTest {
    @Entity
    public static class Patient {
        @Id
        public int number;

        @VisibleTo("admin")
        public String id;
    }

    @Entity
    public static class Visit {
        @Id
        public int patient;

        @Id
        public int day;

        @VisibleTo("admin")
        public String id;
    }

    private static String page(String idKey, String text, Class<?> type, String... roles) {
        QuerySpec query = QuerySetup.builder()
                .set("envelope", "none")
                .set("key.id", idKey)
                .build()
                .parse(text, Caller.of("eve", roles));
        return query.applyTo(Page.of(List.of(), 0), type).toJson();
    }

    @ParameterizedTest
    @ValueSource(strings = {"search[id]=1", "sort=id"})
    void aRenamedKeyIsRefused(String text) {
        assertThatThrownBy(() -> page("id", text, Patient.class)).hasMessageContaining("sorted by the application");
        assertThat(page("id", text, Patient.class, "admin")).isEqualTo("[]");
    }

    @Test
    void soIsTheWordForACompositeOne() {
        assertThatThrownBy(() -> page("", "sort=id", Visit.class)).hasMessageContaining("sorted by the application");
        assertThat(page("", "sort=patient,day", Visit.class)).isEqualTo("[]");
    }
}
