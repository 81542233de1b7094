package io.queryspec.it;

import java.io.IOException;
import java.util.Map;

/** The checks in {@code src/test/client}, against a store that has the conformance data. */
public final class ClientRun {
    private ClientRun() {}

    /** Compiles the store's clients with their uses, right and wrong, runs them, and gives the report. */
    public static String against(Http api) throws IOException, InterruptedException {
        NodeProject project = new NodeProject("client");
        project.write("client.ts", api.get("/_client.ts").body());
        project.write("admin.ts", api.get("/_client.ts", Http.as("admin")).body());
        project.compile("-p", ".");
        return project.test(
                "client.test.js",
                Map.of(
                        "STORE_API",
                        api.base(),
                        "STORE_DATA",
                        Conformance.data().toAbsolutePath().toString()));
    }
}
