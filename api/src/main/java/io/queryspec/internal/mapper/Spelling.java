package io.queryspec.internal.mapper;

import io.queryspec.internal.json.Encoder;
import java.util.Optional;

/** An encoder that may spell values otherwise than the language does, as with a date's pattern or a timestamp. */
public interface Spelling extends Encoder {
    /** The value that it writes as this very text. */
    Optional<Object> read(String text);

    /** What clients get, as the description names it, where that is not what the Java type suggests. */
    Optional<String> kind();
}
