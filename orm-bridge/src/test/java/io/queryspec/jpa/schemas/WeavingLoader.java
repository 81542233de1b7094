package io.queryspec.jpa.schemas;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.TransformerException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Loads one class and those nested in it anew, through the transformers that a provider has added. */
final class WeavingLoader extends ClassLoader {
    private final String prefix;
    private final List<ClassTransformer> transformers = new ArrayList<>();

    WeavingLoader(Class<?> holder) {
        super(holder.getClassLoader());
        prefix = holder.getName();
    }

    void add(ClassTransformer transformer) {
        transformers.add(transformer);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(prefix)) {
            return super.loadClass(name, resolve);
        }
        Class<?> known = findLoadedClass(name);
        return known != null ? known : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String path = name.replace('.', '/');
        try (InputStream in = getParent().getResourceAsStream(path + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = in.readAllBytes();
            for (ClassTransformer transformer : transformers) {
                bytes = requireNonNullElse(transformer.transform(this, path, null, null, bytes), bytes);
            }
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException | TransformerException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
