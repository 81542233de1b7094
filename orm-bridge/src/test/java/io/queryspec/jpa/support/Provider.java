package io.queryspec.jpa.support;

public enum Provider {
    HIBERNATE("org.hibernate.jpa.HibernatePersistenceProvider"),
    ECLIPSELINK("org.eclipse.persistence.jpa.PersistenceProvider");

    final String className;

    Provider(String className) {
        this.className = className;
    }
}
