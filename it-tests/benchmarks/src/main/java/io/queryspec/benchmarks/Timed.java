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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
    private static final int WARM_UP_ROUNDS = Integer.getInteger("warmup", 40);
    private static final int ROUNDS = Integer.getInteger("rounds", 31);
    private static final int MILLIS = 100;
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

    /** The microseconds of one call, for each task and round. */
    record Times(Map<String, List<Double>> rounds) {

        boolean has(String task) {
            return rounds.containsKey(task);
        }

        double micros(String task) {
            return median(requireNonNull(rounds.get(task)).stream().mapToDouble(time -> time));
        }

        /** Each is taken within one round, in which the machine had one speed. */
        double ratio(String task, String baseline) {
            List<Double> times = requireNonNull(rounds.get(task));
            return median(IntStream.range(0, ROUNDS)
                    .mapToDouble(round -> times.get(round)
                            / requireNonNull(rounds.get(baseline)).get(round)));
        }

        private static double median(DoubleStream values) {
            return values.sorted().toArray()[ROUNDS / 2];
        }
    }

    static Times of(Map<String, Task> tasks) throws RunnerException {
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
        return new Times(rounds);
    }
}
