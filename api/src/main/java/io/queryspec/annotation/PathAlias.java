package io.queryspec.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a virtual name that stands for a path in search and sort. It shows no more than the path does. */
@Documented
@Repeatable(PathAlias.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PathAlias {
    /** The virtual name. */
    String name();

    /** A dotted path of JSON names. */
    String path();

    /** Holds several aliases of one type. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface List {
        /** The aliases. */
        PathAlias[] value();
    }
}
