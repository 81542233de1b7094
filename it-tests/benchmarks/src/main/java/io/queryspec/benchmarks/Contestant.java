package io.queryspec.benchmarks;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.sql.SQLException;

/** One way to answer the workloads, from the request to the last byte of JSON. */
interface Contestant {
    byte[] answer(Workload workload, Workload.Call call) throws SQLException, IOException;

    default boolean runs(Workload workload) {
        return true;
    }

    /** The data of an answer, in the form that all are compared in. */
    default JsonValue data(Workload workload, JsonValue answer) {
        return answer;
    }
}
