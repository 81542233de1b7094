package io.queryspec.internal.mapper;

import io.queryspec.internal.json.Encoder;
import io.queryspec.internal.reflect.Accessor;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A mapper, less what another would keep back. */
public record VetoedMapper(Mapper base, Veto veto) implements Mapper {
    public static Mapper of(Mapper base, List<? extends Veto> vetoes) {
        Mapper all = base;
        for (Veto veto : vetoes) {
            all = new VetoedMapper(all, veto);
        }
        return all;
    }

    private record Vetoed(MapperProperty base, Type owner, Mapper mapper, Veto veto) implements MapperProperty {
        @Override
        public Treatment treatment() {
            return base.treatment() != Treatment.LEFT_OUT && veto.hides(owner, accessor())
                    ? Treatment.LEFT_OUT
                    : base.treatment();
        }

        @Override
        public Concealment hiddenInside() {
            return base.hiddenInside().and(veto.hiddenInside(owner, accessor()));
        }

        @Override
        public Optional<Rendering> rendering() {
            return veto.rendering(owner, accessor())
                    .map(masking -> new Rendering(masking.input(), checked(masking.serializer())))
                    .or(base::rendering);
        }

        private Conversion.Serializer checked(Conversion.Serializer serializer) {
            return VetoWriting.skipsConversion(base, veto)
                    ? (value, check) -> {
                        throw VetoWriting.refusal(
                                mapper, owner.getTypeName() + "." + accessor().name());
                    }
                    : new VetoWriting(mapper, veto, serializer);
        }

        @Override
        public boolean isIgnored() {
            return base.isIgnored();
        }

        @Override
        public Accessor accessor() {
            return base.accessor();
        }

        @Override
        public String name() {
            return base.name();
        }

        @Override
        public Omission omission() {
            return base.omission();
        }

        @Override
        public Formats formats() {
            return base.formats();
        }

        @Override
        public Optional<Conversion> conversion() {
            return base.conversion();
        }

        @Override
        public Optional<Conversion> conversionInside(Class<?> type) {
            return base.conversionInside(type);
        }

        @Override
        public Layout layout() {
            return base.layout();
        }
    }

    @Override
    public Mapper forRoot(List<Class<?>> classes) {
        return of(base.forRoot(classes), veto.forRoot(classes));
    }

    @Override
    public List<MapperProperty> properties(Type type) {
        return base.properties(type).stream()
                .<MapperProperty>map(property -> new Vetoed(property, type, base, veto))
                .toList();
    }

    @Override
    public Optional<Conversion> conversion(Type type) {
        return veto.conversion(type)
                .map(masking ->
                        masking instanceof Conversion.Serializer own ? new VetoWriting(base, veto, own) : masking)
                .or(() -> base.conversion(type));
    }

    @Override
    public String name() {
        return base.name();
    }

    @Override
    public boolean writesNamelessGetters() {
        return base.writesNamelessGetters();
    }

    @Override
    public boolean ordersProperties(Class<?> type) {
        return base.ordersProperties(type);
    }

    @Override
    public boolean writesAlike(Class<?> one, Class<?> other) {
        return base.writesAlike(one, other);
    }

    @Override
    public TypeInfo typeInfo(Class<?> type) {
        return base.typeInfo(type);
    }

    @Override
    public Optional<Conversion> mask(Type plain) {
        return base.mask(plain);
    }

    @Override
    public Encoder encoder(Class<?> plain, Formats formats) {
        return base.encoder(plain, formats);
    }

    @Override
    public String nameOf(Enum<?> constant, Formats formats) {
        return base.nameOf(constant, formats);
    }

    @Override
    public Optional<String> keyOf(Object key) {
        return base.keyOf(key);
    }

    @Override
    public boolean hidesEntry(String key) {
        return base.hidesEntry(key) || veto.hidesEntry(key);
    }

    @Override
    public boolean mayHideEntries() {
        return base.mayHideEntries() || veto.mayHideEntries();
    }

    @Override
    public Map<?, ?> arranged(Map<?, ?> map) {
        return base.arranged(map);
    }

    @Override
    public Optional<Finish> finish(Class<?> root) {
        return base.finish(root);
    }

    @Override
    public void rehearse(Object body, Consumer<Object> written) {
        base.rehearse(body, written);
    }

    @Override
    public boolean endsCycles() {
        return base.endsCycles();
    }

    @Override
    public boolean unwrapsSingleElements() {
        return base.unwrapsSingleElements();
    }
}
