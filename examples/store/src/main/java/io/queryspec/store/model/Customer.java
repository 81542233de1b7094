package io.queryspec.store.model;

import io.queryspec.annotation.DefaultField;
import io.queryspec.annotation.FieldGroup;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has default fields, a group, and a property that nobody sees. A row rule says who sees which customer. */
@Entity
@Table(indexes = {@Index(columnList = "supportRep_id")})
public class Customer {
    @Id
    private int id;

    @DefaultField
    private String firstName;

    @DefaultField
    private String lastName;

    private @Nullable String company;

    @FieldGroup("_contact")
    private String email;

    @FieldGroup("_contact")
    @Embedded
    private Address address;

    @JsonbTransient
    private @Nullable String phone;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Employee supportRep;

    @OneToMany(mappedBy = "customer")
    private List<Invoice> invoices = new ArrayList<>();

    public int getId() {
        return id;
    }

    public String getFirstName() {
        return firstName;
    }

    public String getLastName() {
        return lastName;
    }

    public @Nullable String getCompany() {
        return company;
    }

    public String getEmail() {
        return email;
    }

    public Address getAddress() {
        return address;
    }

    public @Nullable String getPhone() {
        return phone;
    }

    public @Nullable Employee getSupportRep() {
        return supportRep;
    }

    public List<Invoice> getInvoices() {
        return invoices;
    }
}
