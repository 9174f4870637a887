package org.roughcal.files;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one file holds.
 *
 * @param days the trading days of its option quotes, in order
 * @param problem why it is {@link Kind#OTHER} or {@link Kind#BROKEN}, naming the file
 */
public record FileSummary(
        Path path,
        Kind kind,
        List<LocalDate> days,
        @Nullable String problem) {
    /** The kinds of file in an input folder. */
    public enum Kind {
        /** Option quotes whose days are stated or can be inferred. */
        DATED,
        /** Option quotes whose day must be supplied. */
        UNDATED,
        /** VIX futures alone. */
        FUTURES,
        /** No SPX or VIX quotes. */
        OTHER,
        /** Damaged, ambiguous or past a limit. */
        BROKEN
    }

    public FileSummary {
        days = List.copyOf(days);
    }
}
