package io.queryspec.it.server.app;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;
import java.util.Set;

/** Neither a service nor a scan can bring it the library. */
@ApplicationPath("api")
public class WithoutServices extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(Pets.class);
    }

    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jakarta.ws.rs.loadServices", false);
    }
}
