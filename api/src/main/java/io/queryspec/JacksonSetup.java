package io.queryspec;

import com.fasterxml.jackson.databind.ObjectMapper;

/**
 * The application's {@code ObjectMapper}, where JAX-RS does not know it. What it hides is hidden, and with the setting
 * {@code mapper=jackson} it writes the answers. In JAX-RS the library finds the one that the server writes with.
 *
 * @param mapper fully configured
 */
public record JacksonSetup(ObjectMapper mapper) implements QuerySetup.Extension {}
