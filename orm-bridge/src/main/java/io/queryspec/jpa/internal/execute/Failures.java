package io.queryspec.jpa.internal.execute;

import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.internal.engine.Trace;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.vendor.SqlFailure;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the failure of a statement into a fault for the client. */
final class Failures {

    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private static final Pattern PROVIDERS = Pattern.compile(
            "org\\.(hibernate|eclipse\\.persistence|apache\\.openjpa)\\.|io\\.queryspec\\.(jpa\\.)?internal\\.");

    private Failures() {}

    /** A provider's exception holds SQL, and an application's own mapper might show it. */
    static RuntimeException of(Throwable e, int seconds, Run run) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof QueryException refused) {
                return refused;
            }
        }
        if (e instanceof RuntimeException own && isApplications(own)) {
            return own;
        }
        SqlFailure kind = SqlFailure.of(e);
        LOG.log(
                kind == SqlFailure.OTHER ? System.Logger.Level.ERROR : System.Logger.Level.DEBUG,
                "A statement failed",
                e);
        Trace trace = run.trace();
        if (kind == SqlFailure.TIMEOUT
                && trace != null
                && !trace.lackedIndexes().isEmpty()) {
            // There will be no explanation to show them.
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A statement timed out. Its request lacks: " + String.join("; ", trace.lackedIndexes()));
        }
        QueryException failure = switch (kind) {
            case TIMEOUT -> run.budget().statementTimeout(seconds);
            case PATTERN ->
                new QueryException(
                        Fault.Code.BAD_VALUE,
                        "search",
                        "A regular expression is too complex for this database. Use a simpler one.");
            case CHARACTER ->
                new QueryException(
                        Fault.Code.BAD_VALUE,
                        "search",
                        "A value has a character that the database cannot store in that property, so it cannot be compared. Leave the character out.");
            case SIZE -> tooLarge();
            case OTHER ->
                new QueryException(Fault.Code.INTERNAL, "", "The database could not answer. Try again later.");
        };
        if (kind == SqlFailure.OTHER) {
            failure.initCause(e);
        }
        return failure;
    }

    /** As that of a tenant's resolver is, for which the application has a mapper. The JDK's may have a provider's text. */
    private static boolean isApplications(RuntimeException e) {
        return !e.getClass().getName().startsWith("java.")
                && Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                        .noneMatch(cause -> cause instanceof SQLException
                                || cause instanceof PersistenceException
                                || PROVIDERS.matcher(cause.getClass().getName()).lookingAt());
    }

    static QueryException tooLarge() {
        return new QueryException(
                Fault.Code.LIMIT_EXCEEDED,
                "",
                "The query is too large for this database. Use fewer terms, sort keys or fields, or shorter paths.");
    }
}
