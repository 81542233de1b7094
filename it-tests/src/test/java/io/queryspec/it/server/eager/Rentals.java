package io.queryspec.it.server.eager;

import io.queryspec.QuerySpec;
import io.queryspec.Result;
import io.queryspec.jpa.JpaQuery;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.RequestScoped;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;

/** To-ones that are all eager, five deep and in a circle. No two rentals share what they refer to. */
@Path("rentals")
@RequestScoped
public class Rentals {

    @Entity(name = "eager_country")
    public static class Country {
        @Id
        int id;

        String name;
    }

    @Entity(name = "eager_city")
    public static class City {
        @Id
        int id;

        @ManyToOne
        Country country;
    }

    @Entity(name = "eager_store")
    public static class Store {
        @Id
        int id;

        @ManyToOne
        City city;

        @ManyToOne
        Staff manager;
    }

    @Entity(name = "eager_staff")
    public static class Staff {
        @Id
        int id;

        @ManyToOne
        Store store;
    }

    @Entity(name = "eager_customer")
    public static class Customer {
        @Id
        int id;

        @ManyToOne
        Store store;
    }

    @Entity(name = "eager_rental")
    public static class Rental {
        @Id
        int id;

        @ManyToOne
        Customer customer;

        public int getId() {
            return id;
        }

        public String getLabel() {
            return "From " + customer.store.city.country.name;
        }
    }

    @PersistenceContext
    EntityManager em;

    @Resource
    DataSource h2;

    @GET
    public Result<List<Rental>> list(@Context QuerySpec query) {
        return JpaQuery.of(em, Rental.class).list(query);
    }

    @GET
    @Path("in-transaction")
    @Transactional
    public Result<List<Rental>> listInTransaction(@Context QuerySpec query) {
        return list(query);
    }

    @POST
    @Path("fill")
    public void fill() throws SQLException {
        try (Connection connection = h2.getConnection();
                Statement statement = connection.createStatement()) {
            for (String rows : List.of(
                    "eager_country (id, name) select x, 'Land ' || x",
                    "eager_city (id, country_id) select x, x",
                    "eager_store (id, city_id) select x, x",
                    "eager_staff (id, store_id) select x, x",
                    "eager_customer (id, store_id) select x, x",
                    "eager_rental (id, customer_id) select x, x")) {
                statement.execute("insert into " + rows + " from system_range(1, 200)");
            }
            statement.execute("update eager_store set manager_id = id");
        }
    }

    /** How many statements H2 has run on these tables since it was last asked. */
    @POST
    @Path("statements")
    @Produces("text/plain")
    public int statements() throws SQLException {
        try (Connection connection = h2.getConnection();
                Statement statement = connection.createStatement()) {
            ResultSet sum =
                    statement.executeQuery("select sum(execution_count) from information_schema.query_statistics"
                            + " where regexp_like(sql_statement, 'from\\s+eager_', 'i')");
            sum.next();
            int count = sum.getInt(1);
            statement.execute("set query_statistics false");
            statement.execute("set query_statistics true");
            return count;
        }
    }
}
