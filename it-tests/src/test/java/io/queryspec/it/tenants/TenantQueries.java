package io.queryspec.it.tenants;

import io.queryspec.Caller;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.it.tenants.model.Ledger;
import io.queryspec.it.tenants.model.Plain;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded queries over clients and bills, and their right answers: those of a world without the other tenant. */
public final class TenantQueries {

    private static final QuerySetup ORACLE =
            QuerySetup.builder().set("max-limit", "*").build();

    private static final Map<String, List<List<String>>> PARTS = Map.of(
            "clients",
                    List.of(
                            List.of(
                                    "name",
                                    "total",
                                    "top(title)",
                                    "top",
                                    "*",
                                    "bills(title)",
                                    "bills(count,sum(amount))",
                                    "top(client(name,total))",
                                    "bills(client(name),limit=2,sort=-amount)",
                                    "bills(by(amount,client(key(name))))",
                                    "bills(max(client.top.amount))"),
                            List.of(
                                    "search[top.title]=*of",
                                    "search[top.title]=*B",
                                    "search[top]=null",
                                    "search[top]=>40",
                                    "search[top.amount]=!>4",
                                    "search[bills.title]=^ash",
                                    "search[bills.count]=>2",
                                    "search[bills.client.top]=!null",
                                    "search[top.client.bills.count]=0",
                                    "search[bills._every.title]=*A",
                                    "search[bills._none.amount]=>6",
                                    "search[bills.sum.amount]=>9"),
                            List.of(
                                    "-name",
                                    "top",
                                    "-top.title",
                                    "bills.count",
                                    "top.amount,name",
                                    "-top.client.name",
                                    "-bills.sum.amount",
                                    "top.title.lower")),
            "bills",
                    List.of(
                            List.of(
                                    "title",
                                    "client",
                                    "client(name)",
                                    "client(total)",
                                    "*",
                                    "client(top(amount))",
                                    "client(bills(count))"),
                            List.of(
                                    "search[client]=null",
                                    "search[client.name]=*B",
                                    "search[client.name]=!^elm",
                                    "search[client.top.amount]=<5",
                                    "search[client.bills.amount]=3",
                                    "search[client.bills.max.amount]=<8"),
                            List.of("amount", "-client", "client.name", "client.bills.count", "client.top.title")));

    private static final Map<String, List<String>> GROUPINGS = Map.of(
            "clients", List.of("top(key(title))", "top.amount(count,sum(bills.count))", "bills.amount", "bills.client"),
            "bills",
                    List.of(
                            "client(key(name,total),sum(amount))",
                            "client.top",
                            "amount(by(client.name))",
                            "client.bills.amount"));

    /** {@code list} is clients or bills. */
    public record Request(String list, String query) {

        public Request and(String parameter) {
            return new Request(list, query + "&" + parameter);
        }

        public String url(String road) {
            return "/" + list + "/" + road + "?" + query;
        }

        public String answer(Ledger.World world) {
            QuerySpec spec = ORACLE.parse(query, Caller.anonymous());
            return (list.equals("clients")
                            ? spec.applyTo(world.clients(), Plain.Client.class)
                            : spec.applyTo(world.bills(), Plain.Bill.class))
                    .toJson();
        }
    }

    private final Random random;

    public TenantQueries(long seed) {
        random = new Random(seed);
    }

    /** It has no limit. */
    public Request next() {
        String list = random.nextInt(3) == 0 ? "bills" : "clients";
        List<List<String>> parts = PARTS.get(list);
        String first = pick(parts.get(0));
        String second = pick(parts.get(0));
        String fields = first.regionMatches(0, second, 0, 3) ? first : first + "," + second;
        return new Request(
                list,
                "fields=items(" + fields + "),count" + (random.nextBoolean() ? "&" + pick(parts.get(1)) : "")
                        + (random.nextBoolean() ? "&sort=" + pick(parts.get(2)) : ""));
    }

    /** A page, with the cursor of the next, and for half of them with groups. */
    public Request nextPage() {
        Request page = next().and("fields=next&limit=" + (3 + random.nextInt(30)));
        return random.nextBoolean() ? page : page.and("fields=by(" + pick(GROUPINGS.get(page.list())) + ")");
    }

    /** The body of the 409 that holds all of a tenant's clients. */
    public static String conflict(Ledger.World world) {
        QuerySetup whole = QuerySetup.builder()
                .set("envelope", "none")
                .set("passthrough", "true")
                .build();
        return "{\"details\":"
                + whole.parse("", Caller.anonymous())
                        .applyTo(world.clients(), Plain.Client.class)
                        .toJson() + ",\"message\":\"Stale\"}";
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
