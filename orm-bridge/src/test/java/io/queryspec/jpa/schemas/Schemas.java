package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One schema on each stack, started on first use and closed after the test class. */
final class Schemas implements AfterAllCallback {
    private final Class<?> holder;
    private final String script;
    private final Map<String, Object> properties;
    private final Map<Stack, Schema> started = new EnumMap<>(Stack.class);

    Schemas(Class<?> holder, String script) {
        this(holder, script, Map.of());
    }

    Schemas(Class<?> holder, String script, Map<String, Object> properties) {
        this.holder = holder;
        this.script = script;
        this.properties = properties;
    }

    Schema on(Stack stack) {
        return started.computeIfAbsent(stack, unused -> new Schema(stack, holder, script, properties));
    }

    /** Each line of a table, as a request and its answer on each of these stacks. */
    Stream<DynamicTest> table(String lines, Stack... stacks) {
        return Stream.of(stacks)
                .flatMap(stack -> lines.lines()
                        .map(line -> line.split(" +→ ", 2))
                        .map(row -> DynamicTest.dynamicTest(
                                stack + " " + row[0], () -> on(stack).check(row[0], row[1]))));
    }

    /** The same from the database alone. */
    Stream<DynamicTest> rows(String lines, Stack stack) {
        return lines.lines()
                .map(line -> line.split(" +→ ", 2))
                .map(row -> DynamicTest.dynamicTest(
                        stack + " " + row[0],
                        () -> assertThat(on(stack).rows(row[0])).startsWith(row[1])));
    }

    @Override
    public void afterAll(ExtensionContext context) {
        started.values().forEach(Schema::close);
    }
}
