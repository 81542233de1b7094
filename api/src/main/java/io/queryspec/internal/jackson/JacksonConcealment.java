package io.queryspec.internal.jackson;

import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import io.queryspec.internal.mapper.Concealment;
import io.queryspec.internal.mapper.MapperProperty;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What Jackson leaves out of the objects behind one property.
 *
 * @param ignored by the names that Jackson writes
 * @param only null if the property lists none
 * @param as the class that they are all written as, whatever they are; null if each is written as its own
 */
record JacksonConcealment(
        JacksonMapper mapper,
        Set<String> ignored,
        @Nullable Set<String> only,
        @Nullable Class<?> as) implements Concealment {
    static Concealment of(JacksonMapper mapper, AnnotatedMember property, @Nullable Class<?> as) {
        AnnotationIntrospector introspector = mapper.writing().introspector();
        SerializationConfig config = mapper.writing().config();
        Set<String> ignored =
                introspector.findPropertyIgnoralByName(config, property).findIgnoredForSerialization();
        Set<String> only =
                introspector.findPropertyInclusionByName(config, property).getIncluded();
        return ignored.isEmpty() && only == null && as == null
                ? NONE
                : new JacksonConcealment(mapper, ignored, only, as);
    }

    @Override
    public boolean hides(Class<?> owner, String javaName, String name) {
        // A property of an unwrapped object goes by its holder.
        String own = javaName.split("\\.", 2)[0];
        MapperProperty member = mapper.classOf(owner).member(own);
        return hidesEntry(member == null ? name : member.name())
                || (as != null && member != null && mapper.classOf(as).member(own) == null);
    }

    @Override
    public boolean hidesEntry(String key) {
        return ignored.contains(key) || (only != null && !only.contains(key));
    }
}
