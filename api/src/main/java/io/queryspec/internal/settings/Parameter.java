package io.queryspec.internal.settings;

import java.util.Locale;

/** The parameters of the language. */
public enum Parameter {
    FIELDS("fields,data,props,select,structure"),
    SEARCH("search,filter,filters,cond,where"),
    SORT("sort,order"),
    LIMIT("limit,take,count,size,length"),
    SKIP("skip,offset,seek,position"),
    AFTER("after"),
    DEPTH("depth,level"),
    LANG("lang");

    private final String defaultNames;
    private final String mainName = name().toLowerCase(Locale.ROOT);

    Parameter(String defaultNames) {
        this.defaultNames = defaultNames;
    }

    String defaultNames() {
        return defaultNames;
    }

    @Override
    public String toString() {
        return mainName;
    }
}
