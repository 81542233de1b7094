package io.queryspec.jaxrs.internal.deployment;

import io.queryspec.internal.query.Mappers;
import io.queryspec.internal.reflect.ByName;
import io.queryspec.internal.settings.MapperName;
import io.queryspec.jaxrs.internal.host.Platform;
import jakarta.json.JsonException;
import jakarta.json.bind.JsonbException;
import jakarta.json.bind.spi.JsonbProvider;
import jakarta.json.spi.JsonProvider;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Says at the start which JSON library the application lacks. */
final class JsonCheck {
    private static final System.Logger LOG = System.getLogger("io.queryspec");

    private final Set<Optional<MapperName>> checked = ConcurrentHashMap.newKeySet();

    /** {@code chosen} is the mapper that an endpoint's settings name. Where they name none, a setup may. */
    void check(Optional<MapperName> chosen, boolean hasSetup) {
        if (!checked.add(chosen)) {
            return;
        }
        boolean jsonb = chosen.map(MapperName.JSONB::equals).orElse(Mappers.hasJsonb() || !Mappers.hasJackson());
        boolean mayChooseJackson = hasSetup && chosen.isEmpty() && Mappers.hasJackson();
        if (jsonb && !(Mappers.hasJsonb() && Binding.works())) {
            String message = missing("JSON-B", "quarkus-jsonb", "org.eclipse:yasson")
                    + (Mappers.hasJackson() ? " Or set queryspec.mapper=jackson." : "");
            if (!mayChooseJackson) {
                throw new IllegalStateException(message);
            }
            LOG.log(System.Logger.Level.WARNING, message);
        }
        if (!ByName.exists("jakarta.json.spi.JsonProvider") || !Processing.works()) {
            throw new IllegalStateException(missing("JSON-P", "quarkus-jsonp", "org.eclipse.parsson:parsson"));
        }
        if (!jsonb && chosen.isEmpty()) {
            LOG.log(System.Logger.Level.INFO, "JSON-B is not on the class path, so answers are written with Jackson.");
        }
    }

    private static String missing(String api, String extension, String artifact) {
        return "QuerySpec needs an implementation of " + api
                + ", and none is on the class path. Add "
                + (Platform.isQuarkus() ? "io.quarkus:" + extension : artifact)
                + ".";
    }

    /** Apart, so that verifying the check needs neither API. */
    private static final class Binding {
        static boolean works() {
            try {
                return JsonbProvider.provider() != null;
            } catch (JsonbException withoutImplementation) {
                return false;
            }
        }
    }

    private static final class Processing {
        static boolean works() {
            try {
                return JsonProvider.provider() != null;
            } catch (JsonException withoutImplementation) {
                return false;
            }
        }
    }
}
