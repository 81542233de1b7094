package io.queryspec;

import java.io.IOException;
import java.io.OutputStream;

/**
 * An answer that is ready to be written. A resource method that returns one has opted in.
 *
 * @param <T> what it answers with: {@code Album} for one object, {@code List<Album>} for a list. The query is checked
 *     against this type before the method runs.
 */
public interface Result<T> {
    /** Writes the answer as UTF-8, in its envelope. A streamed export reads the database as it writes. */
    void writeTo(OutputStream out) throws IOException;

    /** The answer as text, in its envelope. */
    String toJson();
}
