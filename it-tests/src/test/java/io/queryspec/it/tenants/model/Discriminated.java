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
import org.eclipse.persistence.annotations.Multitenant;
import org.eclipse.persistence.annotations.TenantDiscriminatorColumn;
import org.hibernate.annotations.TenantId;

/** Tenants as each provider has them built in. */
public final class Discriminated {

    private Discriminated() {}

    @Entity(name = "Client")
    @Table(name = "discriminated_client")
    @Multitenant
    @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant")
    public static class Client extends Columns.OfClient {
        @TenantId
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

        @Override
        public List<Bill> getBills() {
            return bills;
        }
    }

    @Entity(name = "Bill")
    @Table(name = "discriminated_bill")
    @Multitenant
    @TenantDiscriminatorColumn(name = "tenant", contextProperty = "tenant")
    public static class Bill extends Columns.OfBill {
        @TenantId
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
    }
}
