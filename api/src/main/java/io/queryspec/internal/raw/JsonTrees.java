package io.queryspec.internal.raw;

import static java.util.stream.Collectors.joining;

import io.queryspec.internal.fault.Faults;
import jakarta.json.JsonException;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import jakarta.json.stream.JsonParsingException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/** Reads JSON into a {@link Tree}, refusing deep nesting before it can fill the stack. */
public final class JsonTrees {
    /** Looking the provider up is slow, so it is done once. */
    public static final JsonProvider JSON = JsonProvider.provider();

    private static final JsonParserFactory PARSERS = JSON.createParserFactory(Map.of());

    private final JsonParser parser;
    private final String parameter;
    private final Tally tally;

    private JsonTrees(JsonParser parser, String parameter, Tally tally) {
        this.parser = parser;
        this.parameter = parameter;
        this.tally = tally;
    }

    public static boolean isJson(String text) {
        String stripped = text.stripLeading();
        return stripped.startsWith("{") || stripped.startsWith("[");
    }

    public static Tree read(String json, String parameter, Tally tally) {
        try (JsonParser parser = PARSERS.createParser(new StringReader(json))) {
            Tree tree = new JsonTrees(parser, parameter, tally).value(parser.next(), 0);
            if (parser.hasNext()) {
                throw new JsonParsingException("more follows", parser.getLocation());
            }
            return tree;
        } catch (JsonParsingException e) {
            long offset = e.getLocation() == null ? 0 : e.getLocation().getStreamOffset();
            throw Faults.syntax(
                    parameter, "This is not valid JSON.", (int) Math.max(0, Math.min(offset, json.length())));
        } catch (JsonException | NoSuchElementException e) {
            throw Faults.syntax(parameter, "This JSON ends too early.", json.length());
        }
    }

    /** Writes a tree as JSON again. */
    public static String write(Tree tree) {
        if (tree instanceof Tree.Keyed keyed) {
            return keyed.members().entrySet().stream()
                    .map(member -> JSON.createValue(member.getKey()) + ":" + write(member.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        if (tree instanceof Tree.Listed listed) {
            return listed.elements().stream().map(JsonTrees::write).collect(joining(",", "[", "]"));
        }
        Tree.Leaf leaf = (Tree.Leaf) tree;
        return leaf.kind() == Tree.Leaf.Kind.TEXT || leaf.kind() == Tree.Leaf.Kind.UNTYPED
                ? JSON.createValue(leaf.text()).toString()
                : leaf.text();
    }

    private Tree value(JsonParser.Event event, int depth) {
        // A group of filters takes two levels of JSON; the readers of the tree apply the exact limit.
        tally.nesting(parameter, depth / 2 - 2);
        return switch (event) {
            case START_OBJECT -> object(depth);
            case START_ARRAY -> array(depth);
            case VALUE_STRING -> new Tree.Leaf(parser.getString(), Tree.Leaf.Kind.TEXT);
            case VALUE_NUMBER -> new Tree.Leaf(parser.getString(), Tree.Leaf.Kind.NUMBER);
            case VALUE_TRUE -> new Tree.Leaf("true", Tree.Leaf.Kind.BOOLEAN);
            case VALUE_FALSE -> new Tree.Leaf("false", Tree.Leaf.Kind.BOOLEAN);
            case VALUE_NULL -> new Tree.Leaf("null", Tree.Leaf.Kind.NULL);
            default -> throw new JsonParsingException("a value is missing", parser.getLocation());
        };
    }

    private Tree object(int depth) {
        Map<String, Tree> members = new LinkedHashMap<>();
        while (parser.next() != JsonParser.Event.END_OBJECT) {
            String key = parser.getString();
            Tree value = value(parser.next(), depth + 1);
            Tree earlier = members.put(key, value);
            if (earlier != null && !earlier.equals(value)) {
                throw Faults.conflict(
                        parameter, "The key " + Faults.quote(key) + " has two values in one JSON object.");
            }
        }
        return new Tree.Keyed(members);
    }

    private Tree array(int depth) {
        List<Tree> elements = new ArrayList<>();
        for (JsonParser.Event event = parser.next(); event != JsonParser.Event.END_ARRAY; event = parser.next()) {
            elements.add(value(event, depth + 1));
        }
        return new Tree.Listed(elements);
    }
}
