package io.queryspec.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times named tasks with JMH. They share one JVM and one database, and take turns in short rounds, so that a machine
 * whose speed drifts changes all of them alike.
 */
@State(Scope.Thread)
public class Timed {
    private static final int WARM_UP_ROUNDS = Integer.getInteger("warmup", 14);
    private static final int ROUNDS = Integer.getInteger("rounds", 9);
    private static final int MILLIS = 300;
    private static final Map<String, Task> TASKS = new ConcurrentHashMap<>();

    /** One call; {@code number} counts them. */
    interface Task {
        Object run(int number) throws SQLException, IOException;
    }

    @Param("")
    public String name = "";

    private Task task = number -> number;
    private int number;

    @Setup
    public void choose() {
        task = requireNonNull(TASKS.get(name));
    }

    @Benchmark
    public Object call() throws SQLException, IOException {
        return task.run(number++ & 0xFFFF);
    }

    /** The median of each task's rounds, in microseconds for one call. */
    static Map<String, Double> micros(Map<String, Task> tasks) throws RunnerException {
        TASKS.putAll(tasks);
        Map<String, List<Double>> rounds = new HashMap<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (RunResult result : new Runner(new OptionsBuilder()
                            .include(Timed.class.getName())
                            .param("name", tasks.keySet().toArray(String[]::new))
                            .forks(0)
                            .warmupIterations(0)
                            .measurementIterations(1)
                            .measurementTime(TimeValue.milliseconds(MILLIS))
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.MICROSECONDS)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run()) {
                if (round >= 0) {
                    rounds.computeIfAbsent(result.getParams().getParam("name"), unused -> new ArrayList<>())
                            .add(result.getPrimaryResult().getScore());
                }
            }
        }
        Map<String, Double> medians = new HashMap<>();
        rounds.forEach((task, times) ->
                medians.put(task, times.stream().sorted().toList().get(times.size() / 2)));
        return medians;
    }
}
