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

/** The orders of lists that mapping files declare. The metamodel has all else from those files, but not these. */
final class XmlOrders {
    record Declared(@Nullable String orderBy, boolean indexed) {}

    private final Map<ClassLoader, Map<String, Declared>> byLoader = new ConcurrentHashMap<>();

    @Nullable
    Declared find(Class<?> holder, String attribute) {
        Map<String, Declared> declared = byLoader.computeIfAbsent(holder.getClassLoader(), XmlOrders::read);
        return Stream.<Class<?>>iterate(holder, Objects::nonNull, Class::getSuperclass)
                .map(type -> declared.get(type.getName() + "#" + attribute))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Map<String, Declared> read(ClassLoader loader) {
        Set<String> files = new LinkedHashSet<>(List.of("META-INF/orm.xml"));
        documents(loader, "META-INF/persistence.xml")
                .forEach(units -> elements(units, "mapping-file").forEach(file -> files.add(text(file))));
        Map<String, Declared> declared = new HashMap<>();
        for (Element mappings :
                files.stream().flatMap(file -> documents(loader, file).stream()).toList()) {
            String prefix = elements(mappings, "package")
                    .findFirst()
                    .map(name -> text(name) + ".")
                    .orElse("");
            elements(mappings, "order-by")
                    .forEach(order -> declared.put(key(order, prefix), new Declared(text(order), false)));
            elements(mappings, "order-column")
                    .forEach(order -> declared.put(key(order, prefix), new Declared(null, true)));
        }
        return declared;
    }

    private static String key(Element order, String prefix) {
        Element attribute = (Element) order.getParentNode();
        String type = ((Element) attribute.getParentNode().getParentNode()).getAttribute("class");
        return (type.contains(".") ? "" : prefix) + type + "#" + attribute.getAttribute("name");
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
