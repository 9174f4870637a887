package org.roughcal.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * CSV with any usual separator, whose header is the first line that is recognised.
 *
 * <p>Each line is parsed alone, so that a stray quotation mark spoils one row and not the rest of the file.
 */
record DelimitedTable(Source source, char separator, List<String> title, Header header) implements Table {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private static final int LINE_BREAKS_IN_A_ROW = 8;

    static DelimitedTable open(Source source, HeaderTest test) throws IOException {
        HeaderSearch search = new HeaderSearch(source, test);
        List<String> seen = new ArrayList<>();
        int titleLines = 0;
        char chosen = ',';
        try (Lines lines = new Lines(source)) {
            while (!search.isOver() && seen.size() < HeaderSearch.TITLE_LINES) {
                String line = lines.next();
                if (line == null) {
                    break;
                }
                String above = seen.isEmpty() ? "" : seen.get(seen.size() - 1);
                for (char separator : SEPARATORS) {
                    CsvReader.CsvReaderBuilder parser = parser(separator);
                    if (!search.isOver()
                            && search.offer(
                                    lines.number(),
                                    parse(parser, separator, 0, line).cells(),
                                    parse(parser, separator, 0, above).cells())) {
                        titleLines = seen.size();
                        chosen = separator;
                    }
                }
                seen.add(line);
            }
        }
        return new DelimitedTable(source, chosen, List.copyOf(seen.subList(0, titleLines)), search.header());
    }

    @Override
    public String format() {
        return "text separated by " + (separator == '\t' ? "tabs" : "'" + separator + "'");
    }

    @Override
    public boolean favoursDecimalPoint() {
        return separator == ',';
    }

    @Override
    public void forEachRow(Predicate<Row> visitor) {
        CsvReader.CsvReaderBuilder parser = parser(separator);
        try (Lines lines = new Lines(source)) {
            while (lines.number() <= title.size()) {
                if (lines.next() == null) {
                    return;
                }
            }
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (line.isEmpty() || isRemark(line)) {
                    continue;
                }
                Row row = hasOpenQuote(line)
                        ? joined(parser, lines, line)
                        : parse(parser, separator, lines.number(), line);
                if (!row.isEmptyFrom(0) && !visitor.test(lines.isUnfinished() ? row.unfinished() : row)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw Source.unreadable(source.name(), e);
        }
    }

    /** A quoted cell runs on over the next lines only if that makes exactly one whole row. */
    private Row joined(CsvReader.CsvReaderBuilder parser, Lines lines, String first) throws IOException {
        long number = lines.number();
        Row alone = Row.split(number, first, separator);
        StringBuilder text = new StringBuilder(first);
        for (int i = 0; i < LINE_BREAKS_IN_A_ROW; i++) {
            String line = lines.peek(i);
            if (line == null || (alone.size() >= header.keys().size() && line.indexOf('"') < 0)) {
                break;
            }
            text.append('\n').append(line);
            if (hasOpenQuote(line)) {
                Row row = parse(parser, separator, number, text.toString());
                boolean twoRows = alone.size() >= header.keys().size()
                        && Row.split(number, line, separator).size()
                                >= header.keys().size();
                if (row.size() < header.keys().size() || twoRows) {
                    break;
                }
                for (int used = 0; used <= i; used++) {
                    lines.next();
                }
                return row;
            }
        }
        return alone;
    }

    private boolean isRemark(String line) {
        return line.startsWith("```") || line.startsWith("# ") || (line.startsWith("#") && line.indexOf(separator) < 0);
    }

    private static boolean hasOpenQuote(String line) {
        boolean open = false;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            open = !open;
        }
        return open;
    }

    private static CsvReader.CsvReaderBuilder parser(char separator) {
        return CsvReader.builder().fieldSeparator(separator).allowUnclosedQuote(true);
    }

    private static Row parse(CsvReader.CsvReaderBuilder parser, char separator, long number, String text) {
        if (text.indexOf('"') < 0) {
            return Row.split(number, text, separator);
        }
        try {
            // The parser takes a quotation mark after a space as part of the cell.
            String tight = text.replace(separator + " \"", separator + "\"");
            return Row.of(number, parser.ofSingleCsvRecord(tight).getFields());
        } catch (CsvParseException malformed) {
            return Row.split(number, text, separator);
        }
    }
}
