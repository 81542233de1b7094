package io.queryspec.store.api;

import io.queryspec.QuerySetup;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;

/** Turns on what is off by default. Explain shows SQL, so it is for the admin alone. */
@ApplicationScoped
public class DeveloperTools {
    @Produces
    QuerySetup setup() {
        return QuerySetup.builder()
                .set("tools.explorer", "on")
                .set("tools.explain", "role:admin")
                .set("tools.timing", "role:admin")
                .build();
    }
}
