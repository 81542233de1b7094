package io.queryspec.store.api;

import io.queryspec.store.model.Employee;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.Path;

@Path("employees")
@RequestScoped
public class Employees extends Catalogue<Employee> {
    public Employees() {
        super(Employee.class);
    }
}
