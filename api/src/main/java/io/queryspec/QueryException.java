package io.queryspec;

import java.util.List;

/** A request that cannot be answered. Thrown from a resource method, it becomes the error envelope. */
// Without the annotation, an EJB container would log a client's mistake as a system failure and wrap it.
@jakarta.ejb.ApplicationException(rollback = true)
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Fault> faults;

    /** With one fault. */
    public QueryException(Fault.Code code, String path, String message) {
        this(List.of(new Fault(code, path, message)));
    }

    /** With one fault or more; the first decides the status and the message. */
    public QueryException(List<Fault> faults) {
        super(faults.get(0).message());
        this.faults = List.copyOf(faults);
    }

    /** All the faults that could be found. */
    public List<Fault> faults() {
        // A deserialised exception has only its message.
        return faults != null ? faults : List.of(new Fault(Fault.Code.INTERNAL, "", String.valueOf(getMessage())));
    }

    /** The code of the first fault. */
    public Fault.Code code() {
        return faults().get(0).code();
    }
}
