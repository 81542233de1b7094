package io.queryspec;

import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Plain objects, records, maps and JSON-P values, with no Jakarta Persistence on the class path. */
public final class Shop {
    private Shop() {}

    public interface Relative {}

    public record User(
            int id,
            String surname,
            Profile profile,
            @VisibleTo("admin") Integer salary) implements Relative {}

    public record Profile(List<Education> education) {}

    public record Education(String school, int startYear) {}

    public record Product(
            int id,
            BigDecimal price,
            @Translated(by = "unit") Map<String, Integer> weight) implements Relative {}

    public record Favourite(int id, Relative relative, Object anything) {}

    public sealed interface Pet {}

    public record Cat(int id, String name, int lives) implements Pet {}

    public record Dog(int id, String name, boolean lives) implements Pet {}

    public static class Node {
        public int id;
        public String name;
        public List<Node> next = new ArrayList<>();

        Node(int id, String name) {
            this.id = id;
            this.name = name;
        }

        public int getLength() {
            return name.length();
        }
    }

    static final User ADA = new User(
            1, "Lovelace", new Profile(List.of(new Education("College", 1840), new Education("Home", 1820))), 70);
    static final User BO = new User(2, "Diddley", null, 50);
    static final Product LAMP = new Product(1, new BigDecimal("9.90"), Map.of("metric", 2, "imperial", 4));
    static final List<Favourite> FAVOURITES = List.of(
            new Favourite(1, ADA, "text"),
            new Favourite(2, LAMP, 7),
            new Favourite(3, null, List.of(BO, Map.of("k", 1))),
            new Favourite(4, BO, ADA));

    /** Three nodes in a ring. */
    static List<Node> ring() {
        List<Node> nodes = List.of(new Node(1, "one"), new Node(2, "second"), new Node(3, "3rd"));
        nodes.forEach(node -> node.next.add(nodes.get(node.id % 3)));
        return nodes;
    }
}
