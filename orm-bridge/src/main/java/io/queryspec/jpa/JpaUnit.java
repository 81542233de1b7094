package io.queryspec.jpa;

import io.queryspec.QuerySetup;
import jakarta.persistence.EntityManagerFactory;

/**
 * Tells the library of a persistence unit. CDI applications need this only when several units manage one entity: the
 * one named here then loads what a returned entity has not loaded.
 *
 * @param factory the unit
 */
public record JpaUnit(EntityManagerFactory factory) implements QuerySetup.Extension {}
