package io.queryspec.it.tenants.model;

import jakarta.json.bind.annotation.JsonbTransient;
import java.util.List;

/** Clients and bills as DTOs, for the entities of any mapping. They inherit as those do, so that their keys have the same order. */
public final class Views {
    private Views() {}

    public abstract static class OfClient {
        public int id;
        public String name;

        @JsonbTransient
        public long sum;

        public long getTotal() {
            return sum;
        }
    }

    public static class Client extends OfClient {
        public Bill top;
        public List<Bill> bills;
    }

    public abstract static class OfBill {
        public int id;
        public String title;
        public int amount;
    }

    public static class Bill extends OfBill {
        public Client client;
    }
}
