package io.queryspec.store.api;

import io.queryspec.store.model.Customer;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("customers")
@RequestScoped
public class Customers extends Catalogue<Customer> {
    public Customers() {
        super(Customer.class);
    }
}
