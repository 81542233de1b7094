package io.queryspec.internal.reflect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The supertypes of a class, as far as they are the application's. */
public final class Hierarchy {
    private Hierarchy() {}

    /** The class and all its supertypes outside the JDK: classes from the bottom up, then interfaces, each before those that it extends. */
    public static List<Class<?>> supertypes(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            Arrays.stream(all.get(i).getInterfaces())
                    .filter(each -> !all.contains(each))
                    .forEach(all::add);
        }
        all.removeIf(Hierarchy::isPlatform);
        for (int i = 1; i < all.size(); i++) {
            int place = 0;
            while (!all.get(place).isAssignableFrom(all.get(i))) {
                place++;
            }
            all.add(place, all.remove(i));
        }
        return all;
    }

    public static boolean isPlatform(Class<?> type) {
        return type.getName().startsWith("java.")
                || type.getName().startsWith("javax.")
                || type.getName().startsWith("sun.")
                || type.getName().startsWith("com.sun.");
    }

    public static String decapitalise(String name) {
        boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
        return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
