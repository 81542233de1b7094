package io.queryspec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;

/** A copy under {@code target} of a folder of {@code src/test}, with its npm packages installed. */
final class NodeProject {
    private final Path folder;

    NodeProject(String name) throws IOException, InterruptedException {
        folder = Files.createTempDirectory(Path.of("target"), name);
        try (Stream<Path> files = Files.list(Path.of("src/test", name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        run(Map.of(), "npm", "ci", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund");
    }

    void write(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text);
    }

    /** Fails with the compiler's messages. */
    void compile(String... arguments) throws IOException, InterruptedException {
        run(
                Map.of(),
                Stream.concat(Stream.of("node", "node_modules/typescript/bin/tsc"), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** What a script prints, if neither it nor one of its tests fails. */
    String test(String file, Map<String, String> environment) throws IOException, InterruptedException {
        return run(environment, "node", "--test-reporter=tap", file);
    }

    private String run(Map<String, String> environment, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
