package io.queryspec.it.server.app;

import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;

@ViewOf(Pet.class)
public record MisfitView(@From("keeper.name") String keeper) {}
