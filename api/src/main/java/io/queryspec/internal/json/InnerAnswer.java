package io.queryspec.internal.json;

import java.util.Optional;

/** An answer that may be allowed to stand inside another. */
public interface InnerAnswer {
    /** Empty unless it has been. */
    Optional<Verbatim> embedded();
}
