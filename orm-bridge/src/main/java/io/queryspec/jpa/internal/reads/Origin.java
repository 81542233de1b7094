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
        /** Nothing tells of it. What other objects tell serves these too. */
        UNTOLD,
        /** It matters for some object, whose own is not known to be this request's. */
        UNPROVEN,
        /** They have states of different tenants. */
        MIXED
    }

    /** Of objects that tell nothing but their unit. */
    static Origin untold(Unit unit) {
        return new Origin(unit, null, Unknown.UNTOLD);
    }

    /** Of objects that were loaded with a state that nothing ties to this request. */
    static Origin stranger(Unit unit) {
        return new Origin(unit, null, unit.hasState() ? Unknown.UNPROVEN : Unknown.UNTOLD);
    }

    /** This, for an object of one class. No state can have been at work in one that leads to no tenant and no filter. */
    Origin concerning(Class<?> entity) {
        return knowledge == Unknown.UNPROVEN && isIndifferent(entity) ? untold(unit) : this;
    }

    private boolean isIndifferent(Class<?> entity) {
        return unit.hasState() && !unit.leadsToState(entity);
    }

    /** Whether its state can stand in for another of the same request, since that cannot have hidden more. */
    boolean isComplete() {
        return knowledge instanceof Known known && known.state().isComplete();
    }

    boolean isInTransaction() {
        return open != null && open.inTransaction();
    }

    /** Whether enough is known to read an entity. */
    boolean serves(Class<?> entity) {
        return knowledge instanceof Known
                || (knowledge == Unknown.UNTOLD && !unit.hasState())
                || (knowledge != Unknown.MIXED && isIndifferent(entity));
    }

    /** The origin of these objects and those together, which are of the same unit. */
    Origin and(Origin other) {
        ProviderSession session = open == null || (other.open != null && !open.inTransaction()) ? other.open : open;
        return new Origin(unit, session, and(knowledge, other.knowledge));
    }

    /** A state that is known says nothing of an object that was loaded with another. */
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
        return Unknown.UNPROVEN;
    }
}
