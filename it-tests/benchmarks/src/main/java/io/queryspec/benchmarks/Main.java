package io.queryspec.benchmarks;

import java.io.IOException;
import java.sql.SQLException;
import org.openjdk.jmh.runner.RunnerException;

/** Runs {@link Peers}, or with an argument, {@link Growth} or {@link Servers}. */
public final class Main {

    private Main() {}

    public static void main(String[] arguments)
            throws IOException, SQLException, RunnerException, InterruptedException {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE);
        switch (String.join(" ", arguments)) {
            case "" -> Peers.run();
            case "growth" -> Growth.run();
            case "servers" -> Servers.run();
            default -> throw new IllegalArgumentException("Give no argument, 'growth' or 'servers'.");
        }
    }
}
