package io.queryspec.jaxrs.internal.platform;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What WildFly's class loaders tell of a deployment. */
public final class WildFlyModules {
    private WildFlyModules() {}

    /** The folders and JARs of the deployment that a loader reads; none on another server. */
    public static List<File> roots(ClassLoader loader) {
        if (!isModules(loader)) {
            return List.of();
        }
        try {
            List<File> roots = new ArrayList<>();
            for (URL root : Collections.list(loader.getResources(""))) {
                if (root.getProtocol().equals("vfs")) {
                    roots.add(physical(root.getContent()));
                }
            }
            return roots;
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot tell this deployment's classes from those of the others.", e);
        }
    }

    /** A JAR is mounted as a folder that stays empty, and lies beside that. */
    private static File physical(Object virtual) throws ReflectiveOperationException {
        File folder = (File) virtual.getClass().getMethod("getPhysicalFile").invoke(virtual);
        File jar = new File(folder.getParentFile(), (String)
                virtual.getClass().getMethod("getName").invoke(virtual));
        return jar.isFile() ? jar : folder;
    }

    private static boolean isModules(ClassLoader loader) {
        return loader.getClass().getName().equals("org.jboss.modules.ModuleClassLoader");
    }

    /**
     * The class loaders of the WARs inside the EAR that holds the library; none on another server, or outside an EAR. WildFly
     * calls an OpenAPI filter with its own as the thread's.
     */
    public static List<ClassLoader> insideEar() {
        ClassLoader own = WildFlyModules.class.getClassLoader();
        if (!isModules(own) || !String.valueOf(own.getName()).endsWith(".ear")) {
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
