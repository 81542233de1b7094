package io.queryspec.store.api;

import io.queryspec.store.model.Product;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("products")
@RequestScoped
public class Products extends Catalogue<Product> {
    public Products() {
        super(Product.class);
    }
}
