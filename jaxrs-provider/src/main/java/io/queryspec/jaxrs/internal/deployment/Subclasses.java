package io.queryspec.jaxrs.internal.deployment;

import io.github.classgraph.ClassInfo;
import io.github.classgraph.ScanResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which of the application's named classes extend or implement which. It keeps names, so that it loads only those that are asked for. */
record Subclasses(Map<String, List<String>> direct, ClassLoader loader) {
    static Subclasses in(ScanResult scan, ClassLoader loader) {
        Map<String, List<String>> direct = new HashMap<>();
        for (ClassInfo type : scan.getAllClasses().filter(each -> !each.isAnonymousInnerClass())) {
            Stream.concat(Stream.ofNullable(type.getSuperclass()), type.getInterfaces().directOnly().stream())
                    .forEach(above -> direct.computeIfAbsent(above.getName(), unused -> new ArrayList<>())
                            .add(type.getName()));
        }
        return new Subclasses(direct, loader);
    }

    Stream<Class<?>> of(Class<?> type) {
        return direct.getOrDefault(type.getName(), List.of()).stream()
                .flatMap(name -> ApplicationClasses.own(name, loader));
    }
}
