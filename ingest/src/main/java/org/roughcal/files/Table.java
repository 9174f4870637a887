package org.roughcal.files;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Predicate;

/** Rows under a recognised header, streamed from their source each time they are asked for. */
interface Table {
    /** Delimited text or JSON, whichever the source holds. */
    static Table open(Source source) {
        try {
            char[] head = new char[256];
            int length;
            try (Reader reader = Text.open(source)) {
                length = Math.max(0, reader.read(head));
            }
            String start = new String(head, 0, length).replaceAll("\\s", "");
            return start.startsWith("{") || start.startsWith("[{")
                    ? JsonTable.open(source)
                    : DelimitedTable.open(source);
        } catch (IOException e) {
            throw Source.unreadable(source.name(), e);
        }
    }

    Source source();

    /** The lines above the header, as they were decoded. */
    List<String> title();

    Columns columns();

    /** Whether the format rules out a comma as the usual decimal mark. */
    boolean favoursDecimalPoint();

    /** Passes each row that is not empty to the visitor, until it returns false. */
    void forEachRow(Predicate<Row> visitor);
}
