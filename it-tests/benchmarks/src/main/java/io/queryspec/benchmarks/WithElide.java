package io.queryspec.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.yahoo.elide.Elide;
import com.yahoo.elide.ElideSettings;
import com.yahoo.elide.core.dictionary.EntityDictionary;
import com.yahoo.elide.core.request.route.Route;
import com.yahoo.elide.core.security.User;
import com.yahoo.elide.datastores.jpa.JpaDataStore;
import com.yahoo.elide.datastores.jpa.transaction.NonJtaTransaction;
import com.yahoo.elide.jsonapi.JsonApi;
import com.yahoo.elide.jsonapi.JsonApiSettings;
import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonCollectors;
import jakarta.persistence.EntityManagerFactory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Elide's JSON:API with sparse fieldsets and includes. It has no limit for each parent, so it sits out W3. */
final class WithElide implements Contestant {
    private final JsonApi api;

    WithElide(EntityManagerFactory factory) {
        EntityDictionary dictionary = EntityDictionary.builder().build();
        JpaDataStore store = new JpaDataStore(
                factory::createEntityManager, em -> new NonJtaTransaction(em, unused -> {}), factory::getMetamodel);
        Elide elide = new Elide(ElideSettings.builder()
                .dataStore(store)
                .entityDictionary(dictionary)
                .settings(JsonApiSettings.JsonApiSettingsBuilder.withDefaults(dictionary))
                .build());
        elide.doScans();
        api = new JsonApi(elide);
    }

    @Override
    public boolean runs(Workload workload) {
        return workload == Workload.W1 || workload == Workload.W2;
    }

    @Override
    public byte[] answer(Workload workload, Workload.Call call) {
        boolean tracks = workload == Workload.W1;
        Map<String, List<String>> parameters = new HashMap<>();
        String query = tracks
                ? "include=album.artist&fields[track]=name,price,album&fields[album]=title,artist&fields[artist]=name&page[limit]=100&filter[track]=id=gt="
                : "include=tracks.genre&fields[album]=title,tracks&fields[track]=name,genre&fields[genre]=name&page[limit]=50&filter[album]=id=gt=";
        for (String parameter : (query + call.id() + "&sort=id&page[offset]=" + call.skip()).split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            parameters.put(parts[0], List.of(parts[1]));
        }
        Route route = Route.builder()
                .baseUrl("")
                .apiVersion("")
                .path(tracks ? "track" : "album")
                .parameters(parameters)
                .build();
        return api.get(route, new User(() -> "anonymous"), UUID.randomUUID())
                .getBody()
                .getBytes(UTF_8);
    }

    @Override
    public JsonValue data(Workload workload, JsonValue answer) {
        Map<String, JsonObject> included = new HashMap<>();
        answer.asJsonObject()
                .getJsonArray("included")
                .forEach(resource -> included.put(identity(resource), resource.asJsonObject()));
        return nested(answer.asJsonObject().getJsonArray("data"), included);
    }

    private static JsonValue nested(JsonValue data, Map<String, JsonObject> included) {
        if (data instanceof JsonArray many) {
            return many.stream()
                    .map(one -> nested(one, included))
                    .sorted(Comparator.comparing(one -> one.asJsonObject().getInt("id")))
                    .collect(JsonCollectors.toJsonArray());
        }
        JsonObject resource = included.getOrDefault(identity(data), data.asJsonObject());
        JsonObjectBuilder object = Json.createObjectBuilder(resource.getJsonObject("attributes"))
                .add("id", Integer.parseInt(resource.getString("id")));
        resource.getOrDefault("relationships", JsonValue.EMPTY_JSON_OBJECT)
                .asJsonObject()
                .forEach((name, relation) -> object.add(
                        name, nested(requireNonNull(relation.asJsonObject().get("data")), included)));
        return object.build();
    }

    private static String identity(JsonValue resource) {
        return resource.asJsonObject().getString("type")
                + resource.asJsonObject().getString("id");
    }
}
