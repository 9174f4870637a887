package org.roughcal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table for the terminal. Columns of numbers are aligned right, the others left. */
public final class TextTable {
    private static final String ABSENT = "-";
    private static final Pattern NEGATIVE_ZERO = Pattern.compile("-[0.]+");
    private static final Pattern NUMBER = Pattern.compile("-|[-+]?\\d[\\d.]*(e[-+]?\\d+)?%?|");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headers) {
        this(List.of(headers));
    }

    public TextTable(List<String> headers) {
        rows.add(List.copyOf(headers));
    }

    /** The number with that many decimals, or a dash where it is absent or NaN. */
    public static String fixed(@Nullable Double value, int decimals) {
        if (value == null || value.isNaN()) {
            return ABSENT;
        }
        String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
        return NEGATIVE_ZERO.matcher(text).matches() ? text.substring(1) : text;
    }

    /** A decimal such as a vol in percentage points: 0.2 gives 20.00. */
    public static String points(@Nullable Double value) {
        return value == null ? ABSENT : fixed(100 * value, 2);
    }

    /** Adds a row with one cell for each header; null shows as a dash. */
    public TextTable row(@Nullable Object... cells) {
        if (cells.length != rows.get(0).size()) {
            throw new IllegalArgumentException(cells.length + " cells under the headers " + rows.get(0));
        }
        rows.add(Arrays.stream(cells)
                .map(cell -> cell == null ? ABSENT : cell.toString().replace('\n', ' '))
                .toList());
        return this;
    }

    /** The table, each line ending in a line break. */
    @Override
    public String toString() {
        int columns = rows.get(0).size();
        int[] widths = new int[columns];
        boolean[] text = new boolean[columns];
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns; column++) {
                String cell = rows.get(row).get(column);
                widths[column] = Math.max(widths[column], cell.length());
                text[column] |= row > 0 && !NUMBER.matcher(cell).matches();
            }
        }
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < columns; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(text[column] ? cell + padding : padding + cell).append("  ");
            }
            table.append(line.toString().stripTrailing()).append('\n');
        }
        return table.toString();
    }
}
