package io.queryspec.it.quarkus;

import java.util.List;

/** A JAX-RS runtime of Quarkus, with the mapper that it writes with. */
enum Stack {
    REST_JSONB("rest-jsonb"),
    REST_JACKSON("rest-jackson"),
    CLASSIC_JSONB("resteasy-jsonb");

    final String extension;

    Stack(String extension) {
        this.extension = extension;
    }

    boolean isRest() {
        return List.of(REST_JSONB, REST_JACKSON).contains(this);
    }
}
