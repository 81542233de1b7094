package io.queryspec.store.api;

import io.queryspec.store.model.Invoice;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("invoices")
@RequestScoped
public class Invoices extends Catalogue<Invoice> {
    public Invoices() {
        super(Invoice.class);
    }
}
