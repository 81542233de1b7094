package io.queryspec.jpa;

import io.queryspec.QuerySetup;
import jakarta.persistence.EntityManagerFactory;

/**
 * Tells the library of a persistence unit that CDI does not show it. Where several units manage one entity, what a
 * returned entity has not loaded is read from the unit that it came from; the one named here serves only where nothing
 * tells which that was. So name one of several replicas, but of tenants' factories all or none.
 *
 * @param factory the unit
 */
public record JpaUnit(EntityManagerFactory factory) implements QuerySetup.Extension {}
