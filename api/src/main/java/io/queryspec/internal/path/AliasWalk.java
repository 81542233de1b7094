package io.queryspec.internal.path;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.access.Lens;
import io.queryspec.internal.declared.Declarations;
import io.queryspec.internal.model.ObjectType;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Takes a {@link PathResolver} along aliases, whose names are the application's, and back to the client's. */
final class AliasWalk {
    private static final int MOST_ALIASES = 64;

    private final String parameter;
    private final BiConsumer<ResolvedPath, List<String>> walk;
    private final BiConsumer<ResolvedPath, List<String>> trial;
    private int followed;

    /** How many names the client has written after an alias; negative before there is one. */
    private int clientsNames = -1;

    /** {@code trial} walks without adding ends. */
    AliasWalk(
            String parameter,
            BiConsumer<ResolvedPath, List<String>> walk,
            BiConsumer<ResolvedPath, List<String>> trial) {
        this.parameter = parameter;
        this.walk = walk;
        this.trial = trial;
    }

    void beginPath() {
        clientsNames = -1;
    }

    /** False if it leads to a name that is hidden from this caller, so that it does not exist either. */
    boolean follow(ResolvedPath at, ObjectType type, Declarations.Alias alias, List<String> names) {
        if (++followed > MOST_ALIASES) {
            throw new IllegalStateException(
                    "The alias '" + alias.name() + "' of " + type.javaType().getName() + " leads back to itself.");
        }
        ResolvedPath start = at.through(at.lens().asApplication());
        if (at.lens().voice() == Lens.Voice.CLIENT) {
            clientsNames = names.size() - 1;
        }
        try {
            walk.accept(
                    start,
                    Stream.concat(
                                    PathResolver.names(alias.path()).stream(),
                                    names.stream().skip(1))
                            .toList());
            return true;
        } catch (QueryException e) {
            if (e.code() != Fault.Code.UNKNOWN_PROPERTY) {
                throw e;
            }
            if (names.size() == 1 || !isKnown(start, PathResolver.names(alias.path()))) {
                return false;
            }
            // The message may hold a name that this caller must not learn.
            throw at.lens().unknown(type, String.join(".", names), parameter);
        }
    }

    private boolean isKnown(ResolvedPath from, List<String> names) {
        try {
            trial.accept(from, names);
            return true;
        } catch (QueryException e) {
            return e.code() != Fault.Code.UNKNOWN_PROPERTY;
        }
    }

    /** After an alias, the words and the value are the client's again. */
    ResolvedPath voiced(ResolvedPath at, List<String> names) {
        return names.size() <= clientsNames ? at.through(at.lens().asClient()) : at;
    }

    ResolvedPath.End voiced(ResolvedPath.End end) {
        return end instanceof ResolvedPath.Value && clientsNames >= 0
                ? new ResolvedPath.Value(voiced(end.resolved(), List.of()))
                : end;
    }
}
