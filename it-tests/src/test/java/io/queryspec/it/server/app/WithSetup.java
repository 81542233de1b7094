package io.queryspec.it.server.app;

import io.queryspec.QuerySetup;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Set;

@ApplicationPath("api")
public class WithSetup extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(Pets.class);
    }

    @Override
    @SuppressWarnings("deprecation") // applications still register instances so
    public Set<Object> getSingletons() {
        return Set.of(
                QuerySetup.builder().visibleTo(Pet.class, "petName", "vet").build());
    }
}
