package org.roughcal.files;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.Predicate;

/** Rows under a recognised header, streamed from their source each time they are asked for. */
interface Table {
    /** The table in the source, whatever its format. */
    static Table open(Source source, HeaderTest test) {
        try {
            if (source.sheet() != null) {
                return SheetTable.open(source, test);
            }
            if (source.startsWith("PAR1")) {
                return Libraries.needing(source.name(), Libraries.PARQUET, () -> ParquetTable.open(source, test));
            }
            char[] head = new char[4096];
            int length;
            try (Reader reader = Text.open(source)) {
                length = Math.max(0, reader.read(head));
            }
            return JsonText.begins(new String(head, 0, length))
                    ? JsonTable.open(source, test)
                    : DelimitedTable.open(source, test);
        } catch (IOException e) {
            throw Source.unreadable(source.name(), e);
        }
    }

    Source source();

    /** The kind of file, in words. */
    String format();

    /** The lines above the header, as they were decoded. */
    default List<String> title() {
        return List.of();
    }

    Header header();

    /** Whether the format rules out a comma as the usual decimal mark. */
    default boolean favoursDecimalPoint() {
        return true;
    }

    /** Passes each row that is not empty to the visitor, until it returns false. */
    void forEachRow(Predicate<Row> visitor);
}
