package io.queryspec.it.tenants.model;

import io.queryspec.annotation.Selectable;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.List;

/** The mapping knows no tenants: each has a database, or the database hides the others' rows. */
public final class Plain {

    private Plain() {}

    @Entity(name = "Client")
    @Table(name = "plain_client")
    public static class Client extends Columns.OfClient {

        @Column(name = "tenant", insertable = false, updatable = false)
        String tenant;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "top_id")
        private Bill top;

        @OneToMany(mappedBy = "client")
        private List<Bill> bills = new ArrayList<>();

        public Bill getTop() {
            return top;
        }

        void setTop(Bill top) {
            this.top = top;
        }

        @Override
        public List<Bill> getBills() {
            return bills;
        }
    }

    @Entity(name = "Bill")
    @Table(name = "plain_bill")
    public static class Bill extends Columns.OfBill {

        @Column(name = "tenant", insertable = false, updatable = false)
        String tenant;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "client_id")
        private Client client;

        @JsonbTransient
        @Selectable
        public Client getClient() {
            return client;
        }

        void setClient(Client client) {
            this.client = client;
        }
    }
}
