package io.queryspec.jpa.internal.reads;

import io.queryspec.jpa.internal.unit.Unit;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.SessionState;
import org.jspecify.annotations.Nullable;

/**
 * Where some of a request's objects come from.
 *
 * @param open their session, if it is still open and this thread may use it
 */
record Origin(Unit unit, @Nullable ProviderSession open, Knowledge knowledge) {

    /** What is known of the state that the request reads with. */
    sealed interface Knowledge {}

    record Known(SessionState state) implements Knowledge {}

    enum Unknown implements Knowledge {
        /** Nothing tells of it, and nothing suggests that it matters. */
        UNTOLD,
        /** It matters, and that of some object is not known to be this request's. */
        UNPROVEN,
        /** They have states of different tenants. */
        MIXED
    }

    /** Of objects that tell nothing but their unit. */
    static Origin untold(Unit unit) {
        return new Origin(unit, null, unit.hasState() ? Unknown.UNPROVEN : Unknown.UNTOLD);
    }

    /** Whether enough is known to read an entity. */
    boolean serves(Class<?> entity) {
        return knowledge instanceof Known
                || knowledge == Unknown.UNTOLD
                || (knowledge == Unknown.UNPROVEN && unit.hasState() && !unit.leadsToState(entity));
    }

    /** The origin of these objects and those together, which are of the same unit. */
    Origin and(Origin other) {
        ProviderSession session = open == null || (other.open != null && !open.inTransaction()) ? other.open : open;
        return new Origin(unit, session, and(knowledge, other.knowledge));
    }

    /** A state that is known serves objects whose own is not, if theirs cannot have hidden more. */
    static Knowledge and(Knowledge one, Knowledge other) {
        if (one instanceof Known first && other instanceof Known second) {
            SessionState both = first.state().and(second.state());
            return both == null ? Unknown.MIXED : new Known(both);
        }
        if (one == Unknown.MIXED || other == Unknown.MIXED) {
            return Unknown.MIXED;
        }
        if (one == Unknown.UNTOLD || other == Unknown.UNTOLD) {
            return one == Unknown.UNTOLD ? other : one;
        }
        return (one instanceof Known ? one : other) instanceof Known known
                        && known.state().isComplete()
                ? known
                : Unknown.UNPROVEN;
    }
}
