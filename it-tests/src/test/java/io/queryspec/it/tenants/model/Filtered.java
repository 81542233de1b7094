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
import org.eclipse.persistence.annotations.AdditionalCriteria;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;

/** Tenants by a filter of Hibernate's, or by EclipseLink's additional criteria. */
public final class Filtered {

    private Filtered() {}

    @Entity(name = "Client")
    @Table(name = "filtered_client")
    @FilterDef(
            name = "tenant",
            parameters = @ParamDef(name = "tenant", type = String.class),
            defaultCondition = "tenant = :tenant")
    @Filter(name = "tenant")
    @AdditionalCriteria("this.tenant = :tenant")
    public static class Client extends Columns.OfClient {

        @Column(name = "tenant", insertable = false, updatable = false)
        String tenant;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "top_id")
        private Bill top;

        @OneToMany(mappedBy = "client")
        @Filter(name = "tenant")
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
    @Table(name = "filtered_bill")
    @Filter(name = "tenant")
    @AdditionalCriteria("this.tenant = :tenant")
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
    }
}
