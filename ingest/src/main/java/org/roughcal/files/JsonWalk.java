package org.roughcal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;

/**
 * One streamed pass over JSON or JSON Lines, which hands over every object that could be a row.
 *
 * <p>Such an object stands in a list, or under a key that is itself data, such as a date or a strike. Any other object
 * is merged into the one around it under dotted names. Keys that are data become cells named as in {@link Key}.
 */
final class JsonWalk {
    private static final Pattern DATE_KEY = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d):\\d+");
    private static final Pattern SIDE_KEY = Pattern.compile("(?i)(call|put)(s|s?_?(expdatemap|options|chain|data))?");
    private static final Set<String> HEADER_KEYS = Set.of("columns", "format", "fields", "header", "headers");

    /** What a key may say of all that lies under it. */
    enum Key {
        DATE,
        NUMBER,
        SYMBOL,
        ROOT,
        SIDE;

        String cell() {
            return "@" + name();
        }
    }

    /** An object with its scalars. Those of one place share their path from the root, but for indexes and data. */
    static final class Node {
        final long id;
        final @Nullable Node parent;
        final String scope;
        final String place;
        final Map<String, String> cells;
        long line;

        /** The scope is the dotted name under which it hangs in its parent. */
        private Node(long id, @Nullable Node parent, String scope, Map<String, String> keys) {
            this.id = id;
            this.parent = parent;
            this.scope = scope;
            place = (parent == null ? "" : parent.place) + scope + "/";
            cells = new LinkedHashMap<>(keys);
        }
    }

    private final Source source;
    private final JsonParser json;
    private final Predicate<Node> visitor;
    private List<String> rowNames = List.of();
    private long nodes;
    private boolean stopped;

    private JsonWalk(Source source, JsonParser json, Predicate<Node> visitor) {
        this.source = source;
        this.json = json;
        this.visitor = visitor;
    }

    /** Visits each object as it ends, until the visitor returns false. */
    static void over(Source source, Predicate<Node> visitor) {
        try (JsonParser json = JsonText.parser(source)) {
            JsonWalk walk = new JsonWalk(source, json, visitor);
            while (!walk.stopped && json.nextToken() != null) {
                walk.element(null, "", Map.of(), 0);
            }
        } catch (StreamConstraintsException e) {
            throw String.valueOf(e.getMessage()).contains("nesting")
                    ? Limits.exceeded(source.name(), Limits.NESTING, "levels of nesting")
                    : Limits.exceeded(source.name(), Limits.LINE_CHARACTERS, "characters in a value");
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw new BadInputException(
                    source.name() + place + ": malformed JSON: " + Text.quoted(e.getOriginalMessage()), e);
        } catch (IOException e) {
            throw Source.unreadable(source.name(), e);
        }
    }

    /** The text of the scalar at which the parser stands. */
    static String scalar(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        return token == JsonToken.VALUE_NULL
                ? ""
                : token.isNumeric() ? NumberText.unambiguous(json.getText()) : json.getText();
    }

    private void element(@Nullable Node parent, String scope, Map<String, String> keys, long listLine)
            throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            list(parent, scope, keys, true);
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            Node node = start(parent, scope, keys, listLine);
            members(node, "", keys);
            stopped = stopped || !visitor.test(node);
        }
    }

    private Node start(@Nullable Node parent, String scope, Map<String, String> keys, long listLine) {
        if (++nodes > 2L * Limits.ROWS) {
            throw Limits.exceeded(source.name(), Limits.ROWS, "rows");
        }
        Node node = new Node(nodes, parent, scope, keys);
        long line = json.currentTokenLocation().getLineNr();
        node.line = line == listLine ? 0 : line;
        return node;
    }

    private void members(Node node, String prefix, Map<String, String> keys) throws IOException {
        long line = json.currentTokenLocation().getLineNr();
        while (!stopped && json.nextToken() == JsonToken.FIELD_NAME) {
            String name = Text.plain(json.currentName());
            if (json.nextToken().isScalarValue()) {
                if (node.cells.size() <= Limits.COLUMNS) {
                    node.cells.put(prefix + name, scalar(json));
                }
                continue;
            }
            Map<String, String> deeper = with(keys, name);
            boolean data = kindOf(DATE_KEY.matcher(name).replaceFirst("$1")) != null;
            if (json.currentToken() == JsonToken.START_ARRAY) {
                List<String> scalars = list(node, prefix + (data ? "*" : name), deeper, false);
                if (HEADER_KEYS.contains(Text.key(name)) && !scalars.isEmpty()) {
                    rowNames = scalars;
                }
            } else if (data) {
                element(node, prefix + "*", deeper, line);
            } else {
                members(node, prefix + name + ".", deeper);
            }
        }
    }

    /** Walks a list and returns its first scalars. Within another list they are a row, under the names last given. */
    private List<String> list(@Nullable Node parent, String scope, Map<String, String> keys, boolean nested)
            throws IOException {
        long line = json.currentTokenLocation().getLineNr();
        List<String> scalars = new ArrayList<>();
        while (!stopped && json.nextToken() != JsonToken.END_ARRAY) {
            if (!json.currentToken().isScalarValue()) {
                element(parent, scope, keys, line);
            } else if (scalars.size() <= Limits.COLUMNS) {
                scalars.add(scalar(json));
            }
        }
        if (nested && parent == null && rowNames.isEmpty()) {
            rowNames = scalars;
        } else if (nested && !scalars.isEmpty() && !stopped) {
            Node node = start(parent, scope, keys, line);
            for (int i = 0; scalars.size() == rowNames.size() && i < scalars.size(); i++) {
                node.cells.put(rowNames.get(i), scalars.get(i));
            }
            stopped = !visitor.test(node);
        }
        return scalars;
    }

    private static Map<String, String> with(Map<String, String> keys, String name) {
        Matcher side = SIDE_KEY.matcher(name);
        Matcher dated = DATE_KEY.matcher(name);
        String value = side.matches() ? side.group(1) : dated.matches() ? dated.group(1) : name;
        Key key = side.matches() ? Key.SIDE : kindOf(value);
        if (key == null) {
            return keys;
        }
        Map<String, String> more = new LinkedHashMap<>(keys);
        more.put(key.cell(), value);
        return more;
    }

    private static @Nullable Key kindOf(String name) {
        if (name.chars().noneMatch(Character::isDigit)) {
            boolean ticker = name.length() <= 6 && Underlying.ofRoot(Underlying.rootNamed(name)) != null;
            return ticker ? Key.ROOT : null;
        }
        if (OptionSymbol.parse(name) != null) {
            return Key.SYMBOL;
        }
        if (name.length() > 6 && !DateText.readings(name).isEmpty() && !name.matches("\\d{1,5}\\.\\d*")) {
            return Key.DATE;
        }
        return Double.isNaN(NumberText.parse(name, () -> '.')) ? null : Key.NUMBER;
    }
}
