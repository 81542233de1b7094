package io.queryspec.jaxrs.internal.quarkus;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.queryspec.QuerySetup;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.build.compatible.spi.ScannedClasses;
import jakarta.inject.Named;
import jakarta.json.bind.Jsonb;

/** Quarkus removes the beans that have no name and that nothing injects. These inject those that the library looks up. */
final class KeptBeans {
    private KeptBeans() {}

    static void addTo(ScannedClasses classes) {
        classes.add(Rules.class.getName());
        if (willHave("jakarta.json.bind.Jsonb")) {
            classes.add(OfJsonb.class.getName());
        }
        if (willHave("com.fasterxml.jackson.databind.ObjectMapper")) {
            classes.add(OfJackson.class.getName());
        }
    }

    /** The build has classes of its own, such as Jackson's. */
    private static boolean willHave(String className) {
        try {
            return (Boolean) Class.forName("io.quarkus.bootstrap.classloading.QuarkusClassLoader")
                    .getMethod("isClassPresentAtRuntime", String.class)
                    .invoke(null, className);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of Quarkus is not supported.", e);
        }
    }

    @Named("querySpecRules")
    public static class Rules {
        public Rules(@Any Instance<QuerySetup> setups, @Any Instance<QuerySetup.Extension> extensions) {}
    }

    @Named("querySpecJsonb")
    public static class OfJsonb {
        public OfJsonb(Instance<Jsonb> mapper) {}
    }

    @Named("querySpecJackson")
    public static class OfJackson {
        public OfJackson(Instance<ObjectMapper> mapper) {}
    }
}
