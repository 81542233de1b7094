package io.queryspec.it.quarkus.app;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;
import java.util.Set;

@ApplicationPath("api")
public class WithoutServices extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(Secrets.class);
    }

    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jakarta.ws.rs.loadServices", false);
    }
}
