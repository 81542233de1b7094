package io.queryspec.jpa.internal.reads;

/** Why a read has no safe place to run. The client gets a 500, and the log the remedy. */
enum Refusal {
    NO_UNIT(
            "Nothing tells which persistence unit it comes from",
            "Declare its factory with a JpaUnit (each tenant's, if they have their own)"),
    SEVERAL_UNITS(
            "Several persistence units manage it",
            "If they hold the same data, as replicas do, name one of them with a JpaUnit. If they are tenants', load the entity on the request's own thread"),
    MIXED(
            "The answer holds entities of different units, tenants or filter arguments, or their entity manager has changed those since",
            "Load all of one answer the same way"),
    UNKNOWN_STATE(
            "Its unit has tenants or filters, and those of this request are not known",
            "Load the entity on the request's own thread, with an entity manager"),
    ROW_SECURITY(
            "Its tables have row security, and the transaction that set the role is over",
            "Call QuerySpec.applyTo inside the transaction"),
    ELSEWHERE(
            "A later page would be read as another database user, or from another database or schema",
            "Call JpaQuery.list inside a transaction, which reads all pages at once");

    private final String cause;
    private final String remedy;

    Refusal(String cause, String remedy) {
        this.cause = cause;
        this.remedy = remedy;
    }

    IllegalStateException of(Class<?> entity) {
        return new IllegalStateException("No more can be read of " + entity.getName() + ". " + cause + ". " + remedy
                + ", or " + (this == ELSEWHERE ? "" : "answer with JpaQuery, or ")
                + "supply the entity managers with a JpaSource.");
    }
}
