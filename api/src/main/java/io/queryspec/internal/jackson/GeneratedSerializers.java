package io.queryspec.internal.jackson;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.SerializerFactoryConfig;
import com.fasterxml.jackson.databind.ser.BasicSerializerFactory;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.Serializers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.StreamSupport;

/**
 * Quarkus can generate a serializer for each class that a resource returns. It stands for the class's properties, but
 * cannot be asked for them, so the object would be written whole.
 */
final class GeneratedSerializers {
    private GeneratedSerializers() {}

    /** The mapper itself if it has none. */
    static ObjectMapper without(ObjectMapper mapper) {
        if (!(mapper.getSerializerFactory() instanceof BasicSerializerFactory factory)
                || StreamSupport.stream(factory.getFactoryConfig().serializers().spliterator(), false)
                        .noneMatch(GeneratedSerializers::areGenerated)) {
            return mapper;
        }
        SerializerFactoryConfig given = factory.getFactoryConfig();
        SerializerFactoryConfig kept = new SerializerFactoryConfig();
        for (Serializers each : lastFirst(given.serializers())) {
            kept = areGenerated(each) ? kept : kept.withAdditionalSerializers(each);
        }
        for (Serializers each : lastFirst(given.keySerializers())) {
            kept = kept.withAdditionalKeySerializers(each);
        }
        for (BeanSerializerModifier each : lastFirst(given.serializerModifiers())) {
            kept = kept.withSerializerModifier(each);
        }
        return mapper.copy().setSerializerFactory(factory.withConfig(kept));
    }

    private static boolean areGenerated(Serializers serializers) {
        return serializers.getClass().getName().startsWith("io.quarkus.resteasy.reactive.");
    }

    /** Each that is added goes before the others. */
    private static <T> Iterable<T> lastFirst(Iterable<T> all) {
        Deque<T> reversed = new ArrayDeque<>();
        all.forEach(reversed::addFirst);
        return reversed;
    }
}
