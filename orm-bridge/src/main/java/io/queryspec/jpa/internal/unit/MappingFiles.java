package io.queryspec.jpa.internal.unit;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** What mapping files declare and the metamodel does not show: the orders of lists, the keys of maps, and callbacks. */
final class MappingFiles {

    record Order(@Nullable String orderBy, boolean indexed) {}

    /**
     * A listener, or a callback of the entity's own.
     *
     * @param entity null for a default listener
     * @param holder the name of the class that has the callback
     * @param method null where only annotations say which method it is
     */
    record Callback(
            @Nullable String entity,
            String holder,
            @Nullable String method) {}

    /** Attributes are named as {@code class#attribute}. */
    private record Declared(Map<String, Order> orders, Map<String, String> mapKeys, List<Callback> callbacks) {}

    private final Map<ClassLoader, Declared> byLoader = new ConcurrentHashMap<>();

    @Nullable
    Order order(Class<?> holder, String attribute) {
        return find(declared(holder).orders(), holder, attribute);
    }

    @Nullable
    String mapKey(Class<?> holder, String attribute) {
        return find(declared(holder).mapKeys(), holder, attribute);
    }

    /** Of all the entities that this one's class loader has files for. */
    List<Callback> callbacks(Class<?> entity) {
        return declared(entity).callbacks();
    }

    private Declared declared(Class<?> holder) {
        return byLoader.computeIfAbsent(holder.getClassLoader(), MappingFiles::read);
    }

    private static <T> @Nullable T find(Map<String, T> declared, Class<?> holder, String attribute) {
        return Stream.<Class<?>>iterate(holder, Objects::nonNull, Class::getSuperclass)
                .map(type -> declared.get(type.getName() + "#" + attribute))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Declared read(ClassLoader loader) {
        Set<String> files = new LinkedHashSet<>(List.of("META-INF/orm.xml"));
        documents(loader, "META-INF/persistence.xml")
                .forEach(units -> elements(units, "mapping-file").forEach(file -> files.add(text(file))));
        Declared declared = new Declared(new HashMap<>(), new HashMap<>(), new ArrayList<>());
        for (Element mappings :
                files.stream().flatMap(file -> documents(loader, file).stream()).toList()) {
            String prefix = elements(mappings, "package")
                    .findFirst()
                    .map(name -> text(name) + ".")
                    .orElse("");
            elements(mappings, "order-by")
                    .forEach(order -> declared.orders().put(key(order, prefix), new Order(text(order), false)));
            elements(mappings, "order-column")
                    .forEach(order -> declared.orders().put(key(order, prefix), new Order(null, true)));
            elements(mappings, "map-key")
                    .forEach(key -> declared.mapKeys().put(key(key, prefix), key.getAttribute("name")));
            elements(mappings, "entity-listener")
                    .forEach(listener -> declared.callbacks().add(callback(listener, null, prefix)));
            elements(mappings, "post-load")
                    .forEach(method -> declared.callbacks()
                            .add(callback(parent(method), method.getAttribute("method-name"), prefix)));
        }
        return declared;
    }

    private static Callback callback(Element holder, @Nullable String method, String prefix) {
        Element entity = holder.getLocalName().equals("entity-listener") ? parent(parent(holder)) : holder;
        return new Callback(
                entity.hasAttribute("class") ? className(entity, prefix) : null, className(holder, prefix), method);
    }

    private static String key(Element detail, String prefix) {
        return className(parent(parent(parent(detail))), prefix) + "#"
                + parent(detail).getAttribute("name");
    }

    private static String className(Element element, String prefix) {
        String type = element.getAttribute("class");
        return (type.contains(".") ? "" : prefix) + type;
    }

    private static Element parent(Element element) {
        return (Element) element.getParentNode();
    }

    private static String text(Element element) {
        return element.getTextContent().strip();
    }

    private static Stream<Element> elements(Element root, String name) {
        NodeList nodes = root.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength()).mapToObj(index -> (Element) nodes.item(index));
    }

    private static List<Element> documents(ClassLoader loader, String name) {
        try {
            DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
            parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            List<Element> documents = new ArrayList<>();
            for (URL url : Collections.list(loader.getResources(name))) {
                try (InputStream in = url.openStream()) {
                    documents.add(parsers.newDocumentBuilder().parse(in).getDocumentElement());
                }
            }
            return documents;
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("Cannot read " + name, e);
        }
    }
}
