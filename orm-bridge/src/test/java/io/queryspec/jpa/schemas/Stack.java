package io.queryspec.jpa.schemas;

import io.queryspec.jpa.support.Provider;

/** A provider, as it is run. */
enum Stack {
    HIBERNATE(Provider.HIBERNATE),
    ECLIPSELINK(Provider.ECLIPSELINK),
    /** As the servers have it: its classes are rewritten while they load. */
    WOVEN(Provider.ECLIPSELINK);

    final Provider provider;

    Stack(Provider provider) {
        this.provider = provider;
    }
}
