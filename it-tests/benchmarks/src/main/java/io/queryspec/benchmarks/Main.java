package io.queryspec.benchmarks;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs {@link Peers}, or with the argument {@code growth}, {@link Growth}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments)
            throws IOException, SQLException, RunnerException, InterruptedException {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        if (List.of(arguments).contains("growth")) {
            Growth.run();
            return;
        }
        try (Database database = new Database()) {
            String folder = requireNonNullElse(System.getenv("STORE_DATA"), "");
            if (folder.isEmpty()) {
                database.generate(350, 3_500);
            } else {
                database.load(folder);
            }
            Peers.run(database);
        }
    }
}
