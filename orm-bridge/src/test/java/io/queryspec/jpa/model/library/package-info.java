/** A model that has one of every mapping that both providers share. */
package io.queryspec.jpa.model.library;
