package io.queryspec.jaxrs.internal.platform;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** WildFly calls an OpenAPI filter with its own class loader as the thread's, so one in an EAR's lib folder must look for the WARs. */
public final class WildFlyModules {
    private WildFlyModules() {}

    /** The class loaders of the WARs inside the EAR that holds the library; none on another server, or outside an EAR. */
    public static List<ClassLoader> insideEar() {
        ClassLoader own = WildFlyModules.class.getClassLoader();
        if (!own.getClass().getName().equals("org.jboss.modules.ModuleClassLoader")
                || !String.valueOf(own.getName()).endsWith(".ear")) {
            return List.of();
        }
        try {
            Object module = own.getClass().getMethod("getModule").invoke(own);
            Method finder = module.getClass().getMethod("getModuleLoader");
            Object modules = finder.invoke(module);
            Field known = finder.getReturnType().getDeclaredField("moduleMap");
            known.setAccessible(true);
            List<ClassLoader> loaders = new ArrayList<>();
            for (Object name : List.copyOf(((Map<?, ?>) known.get(modules)).keySet())) {
                if (name.toString().startsWith(own.getName() + ".")
                        && name.toString().endsWith(".war")) {
                    Object war = finder.getReturnType()
                            .getMethod("loadModule", String.class)
                            .invoke(modules, name.toString());
                    loaders.add((ClassLoader)
                            module.getClass().getMethod("getClassLoader").invoke(war));
                }
            }
            return loaders;
        } catch (ReflectiveOperationException | RuntimeException e) {
            System.getLogger("io.queryspec")
                    .log(
                            System.Logger.Level.WARNING,
                            "The WARs of this EAR cannot be found, so OpenAPI does not show their queries, and may name hidden properties",
                            e);
            return List.of();
        }
    }
}
