package io.queryspec.jpa.internal.unit;

import io.queryspec.jpa.internal.eclipselink.EclipseLinkSession;
import io.queryspec.jpa.internal.eclipselink.EclipseLinkVendor;
import io.queryspec.jpa.internal.hibernate.HibernateSession;
import io.queryspec.jpa.internal.hibernate.HibernateVendor;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import io.queryspec.jpa.internal.vendor.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Tells which provider a factory or an object is of. Hibernate's classes are touched only where they are present. */
public final class ProviderDetection {
    private static final boolean HAS_HIBERNATE = hasHibernate();

    private ProviderDetection() {}

    public static Vendor vendorOf(EntityManagerFactory given) {
        EntityManagerFactory factory = real(given);
        String builder = factory.getCriteriaBuilder().getClass().getName();
        if (builder.startsWith("org.hibernate.") && HAS_HIBERNATE) {
            return HibernateVendor.create(factory);
        }
        return builder.startsWith("org.eclipse.persistence.") ? new EclipseLinkVendor(factory) : new Vendor(factory);
    }

    /** A CDI proxy stands for another factory in each request, perhaps, and cannot be unwrapped. Its entity managers know the real one. */
    private static EntityManagerFactory real(EntityManagerFactory given) {
        String builder = given.getCriteriaBuilder().getClass().getName();
        if (builder.startsWith("org.hibernate.") && HAS_HIBERNATE) {
            // With tenants, it opens no entity manager outside a tenant's request.
            return HibernateVendor.factoryOf(given);
        }
        try (EntityManager em = given.createEntityManager()) {
            return em.getEntityManagerFactory();
        }
    }

    /** Takes a provider's proxies off values, whether or not their unit is known. */
    public static UnaryOperator<Object> unwrapper() {
        return HAS_HIBERNATE ? HibernateVendor.unwrapper() : UnaryOperator.identity();
    }

    private static boolean hasHibernate() {
        try {
            Class.forName("org.hibernate.Hibernate", false, ProviderDetection.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** The session that a proxy, a lazy collection or a provider's field of an entity belongs to, if it still says. */
    public static @Nullable ProviderSession behind(Object value) {
        ProviderSession hibernate = HAS_HIBERNATE ? HibernateSession.behind(value) : null;
        return hibernate != null ? hibernate : EclipseLinkSession.behind(value);
    }

    /** Whether it is a proxy or a lazy collection that is not loaded, and has forgotten its session. */
    public static boolean isOrphan(Object value) {
        return HAS_HIBERNATE && HibernateSession.isOrphan(value);
    }

    /** The entity that has a provider's collection, if that tells. */
    public static @Nullable Object ownerOf(Object value) {
        return HAS_HIBERNATE ? HibernateSession.ownerOf(value) : null;
    }
}
