package io.queryspec.store.model;

import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has a computed property, and one that only one role sees. */
@Entity
public class Employee {
    @Id
    private int id;

    private String firstName;

    private String lastName;

    private String title;

    @VisibleTo("admin")
    private LocalDate birthDate;

    private LocalDate hireDate;

    private String email;

    @Embedded
    private Address address;

    @ManyToOne(fetch = FetchType.LAZY)
    private @Nullable Employee manager;

    @OneToMany(mappedBy = "manager")
    private List<Employee> reports = new ArrayList<>();

    @OneToMany(mappedBy = "supportRep")
    private List<Customer> customers = new ArrayList<>();

    public int getId() {
        return id;
    }

    public String getFirstName() {
        return firstName;
    }

    public String getLastName() {
        return lastName;
    }

    public String getTitle() {
        return title;
    }

    public LocalDate getBirthDate() {
        return birthDate;
    }

    public LocalDate getHireDate() {
        return hireDate;
    }

    public String getEmail() {
        return email;
    }

    public Address getAddress() {
        return address;
    }

    public @Nullable Employee getManager() {
        return manager;
    }

    public List<Employee> getReports() {
        return reports;
    }

    public List<Customer> getCustomers() {
        return customers;
    }

    public String getFullName() {
        return firstName + " " + lastName;
    }
}
