package io.queryspec.jaxrs.internal.endpoint;

import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the {@code @Produces} of a method or a provider says. */
public record ProducedFormats(List<String> formats) {
    private static final Pattern JSON = Pattern.compile("(?i)[^/]+/[^/]*json|(\\*|application)/\\*");

    public static ProducedFormats of(ResourceMethod method) {
        return of(Optional.ofNullable(method.annotated().getAnnotation(Produces.class))
                .or(() -> method.onClass(Produces.class)));
    }

    public static ProducedFormats of(Class<?> provider) {
        return of(Optional.ofNullable(provider.getAnnotation(Produces.class)));
    }

    private static ProducedFormats of(Optional<Produces> produces) {
        return new ProducedFormats(produces.stream()
                .flatMap(given -> Arrays.stream(String.join(",", given.value()).split(",", -1)))
                .toList());
    }

    boolean excludeJson() {
        return !formats.isEmpty() && formats.stream().noneMatch(format -> format.contains("json"));
    }

    /** Those that are JSON or may be, without their parameters. */
    public Stream<MediaType> json() {
        return formats.stream()
                .map(format -> format.split(";", -1)[0].strip())
                .filter(JSON.asMatchPredicate())
                .map(format -> format.split("/", -1))
                .map(parts -> new MediaType(parts[0], parts[1]));
    }

    /** The one whose mapper the library takes, which is none for errors. A client that may choose among several can have all that this one shows. */
    public MediaType mapped() {
        return json().anyMatch(MediaType.APPLICATION_JSON_TYPE::isCompatible)
                ? MediaType.APPLICATION_JSON_TYPE
                : json().filter(format -> !format.getSubtype().equalsIgnoreCase("problem+json"))
                        .findFirst()
                        .orElse(MediaType.APPLICATION_JSON_TYPE);
    }
}
