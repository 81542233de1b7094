package io.queryspec.it.server.app;

import io.queryspec.jaxrs.Queryable;
import jakarta.annotation.Priority;
import jakarta.decorator.Decorator;
import jakarta.decorator.Delegate;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;

/** A resource whose allow-list stands on its decorator. */
@Path("decorated")
public interface Decorated {
    @GET
    List<Pet> list();

    @RequestScoped
    class Bean implements Decorated {
        @Override
        public List<Pet> list() {
            return Pet.ALL;
        }
    }

    @Decorator
    @Priority(1)
    abstract class Narrowing implements Decorated {
        @Inject
        @Delegate
        Decorated delegate;

        @Override
        @Queryable(allow = "petName")
        public List<Pet> list() {
            return delegate.list();
        }
    }
}
