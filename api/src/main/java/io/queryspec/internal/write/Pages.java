package io.queryspec.internal.write;

import io.queryspec.internal.engine.Slice;
import java.util.function.Consumer;

/** The pages of an export. Each is handed over inside its run, so that its rows are gone before any client is waited for. */
public interface Pages {

    boolean hasNext();

    void next(Consumer<Slice> writer);
}
