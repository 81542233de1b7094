package io.queryspec.it.server.guest;

import io.queryspec.it.tenants.model.Ledger;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Function;

/** A way to keep tenants apart that the mapping knows nothing of. */
public interface PlainTenants {

    /** Makes the tables and stores the rows. It is called inside a transaction. */
    void fill(Ledger ledger);

    /** Runs as the request's tenant. */
    <T> T as(Function<EntityManager, T> work);

    static List<String> tables(String prefix) {
        return List.of(
                "drop table if exists " + prefix + "_client",
                "drop table if exists " + prefix + "_bill",
                "create table " + prefix
                        + "_client (id int primary key, name varchar(40), tenant varchar(1), top_id int)",
                "create table " + prefix
                        + "_bill (id int primary key, title varchar(40), amount int, tenant varchar(1), client_id int)");
    }

    static void execute(EntityManager em, List<String> sql) {
        sql.forEach(each -> em.createNativeQuery(each).executeUpdate());
    }
}
