package io.queryspec.it.tenants.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Seeded clients and bills. The odd ones are tenant A's, and the even ones B's. */
public final class Ledger {

    /** Which relations lead from one tenant's rows to the other's. */
    public enum Crossing {
        NONE,
        TO_ONES,
        ALL
    }

    private record Row(int id, String text, int amount, int related) {}

    private final List<Row> clients = new ArrayList<>();
    private final List<Row> bills = new ArrayList<>();

    public Ledger(int clientCount, int billCount, Crossing crossing) {
        Random random = new Random(5);
        for (int id = 1; id <= clientCount; id++) {
            clients.add(row(random, id, billCount, crossing != Crossing.NONE));
        }
        for (int id = 1; id <= billCount; id++) {
            bills.add(row(random, id, clientCount, crossing == Crossing.ALL));
        }
    }

    private static Row row(Random random, int id, int others, boolean crosses) {
        int related = 1 + random.nextInt(others);
        String text = List.of("ash", "birch", "cedar", "elm").get(random.nextInt(4)) + " of " + tenantOf(id);
        return new Row(
                id,
                text,
                random.nextInt(9),
                crosses || related % 2 == id % 2 ? related : related == 1 ? 2 : related - 1);
    }

    public static String tenantOf(int id) {
        return id % 2 == 1 ? "A" : "B";
    }

    /** The SQL that stores the rows of these tenants. */
    public List<String> inserts(String prefix, String... tenants) {
        Predicate<Row> kept = row -> List.of(tenants).contains(tenantOf(row.id()));
        List<String> sql = new ArrayList<>();
        sql.add("insert into " + prefix + "_client (id, name, tenant) values "
                + clients.stream()
                        .filter(kept)
                        .map(row -> "(%d, '%s', '%s')".formatted(row.id(), row.text(), tenantOf(row.id())))
                        .collect(joining(",")));
        sql.add("insert into " + prefix + "_bill (id, title, amount, tenant, client_id) values "
                + bills.stream()
                        .filter(kept)
                        .map(row -> "(%d, '%s', %d, '%s', %d)"
                                .formatted(row.id(), row.text(), row.amount(), tenantOf(row.id()), row.related()))
                        .collect(joining(",")));
        clients.stream()
                .filter(kept)
                .forEach(row -> sql.add(
                        "update %s_client set top_id = %d where id = %d".formatted(prefix, row.related(), row.id())));
        return sql;
    }

    /** The SQL by which PostgreSQL shows each tenant's role only its own rows of the plain tables. */
    public static List<String> rowSecurity() {
        List<String> sql = new ArrayList<>();
        for (String role : List.of("a", "b")) {
            sql.add("do $$ begin create role " + role + "; exception when duplicate_object then null; end $$");
            sql.add("grant all on all tables in schema public to " + role);
        }
        for (String table : List.of("plain_client", "plain_bill")) {
            sql.add("alter table " + table + " enable row level security");
            sql.add("create policy own on " + table + " using (lower(tenant) = current_user)");
        }
        return sql;
    }

    /** A tenant's objects as they would be if there were no other tenant. */
    public record World(List<Plain.Client> clients, List<Plain.Bill> bills) {}

    public World of(String tenant) {
        Map<Integer, Plain.Client> ownClients = new TreeMap<>();
        Map<Integer, Plain.Bill> ownBills = new TreeMap<>();
        for (Row row : clients.stream()
                .filter(each -> tenantOf(each.id()).equals(tenant))
                .toList()) {
            Plain.Client client = new Plain.Client();
            client.id = row.id();
            client.name = row.text();
            ownClients.put(row.id(), client);
        }
        for (Row row : bills.stream()
                .filter(each -> tenantOf(each.id()).equals(tenant))
                .toList()) {
            Plain.Bill bill = new Plain.Bill();
            bill.id = row.id();
            bill.title = row.text();
            bill.amount = row.amount();
            bill.setClient(ownClients.get(row.related()));
            Optional.ofNullable(bill.getClient())
                    .ifPresent(client -> client.getBills().add(bill));
            ownBills.put(row.id(), bill);
        }
        ownClients.forEach(
                (id, client) -> client.setTop(ownBills.get(clients.get(id - 1).related())));
        return new World(List.copyOf(ownClients.values()), List.copyOf(ownBills.values()));
    }
}
