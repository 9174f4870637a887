package org.roughcal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roughcal.input.BadInputException;

class LimitsTest {
    private static final String ROW = "2024-02-14,SPX,2024-03-15,5000,C,1,2\n";

    @TempDir
    Path path;

    @Test
    void aHugeFileIsRefusedUnread() throws IOException {
        try (var sparse = new RandomAccessFile(path.resolve("huge.csv").toFile(), "rw")) {
            sparse.setLength(Limits.FILE_BYTES + 1);
        }
        new Folder(path).refusesAll(null).hasMessageContaining("huge.csv: over the limit of 4 GiB");
    }

    @Test
    void aLineMayReachItsLimitButNotPassIt() {
        Folder folder = new Folder(path);
        String padded =
                ROW.strip() + " ".repeat(Limits.LINE_CHARACTERS - ROW.strip().length());
        assertThat(folder.read(Folder.HEADER + padded + "\r\n" + ROW).quotes())
                .extracting(quote -> quote.origin().line())
                .containsExactly(2L, 3L);
        folder.refuses(Folder.HEADER + padded + " ", null)
                .hasMessageContaining("line 2: over the limit of 65,536 characters");
    }

    @Test
    void aHeaderMayNotBeEndless() {
        new Folder(path)
                .refuses("x,".repeat(Limits.COLUMNS) + Folder.HEADER, null)
                .hasMessageContaining("1000 columns");
    }

    @Test
    void archivesThatUnpackOutOfProportionAreRefused() throws IOException {
        byte[] text = (Folder.HEADER + "\n".repeat(4_000_000)).getBytes(StandardCharsets.UTF_8);
        Folder folder = new Folder(path);
        for (byte[] packed : List.of(Folder.gzip(text), Folder.zip(Map.of("a.csv", text)))) {
            folder.write("packed", packed);
            folder.refusesAll(null).hasMessageContaining("400 times its packed size");
        }
    }

    @Test
    void rowsQuotesAndUnreadableRowsAreCounted() {
        Folder folder = new Folder(path);
        folder.refuses(Folder.HEADER + "\n".repeat(Limits.ROWS), null).hasMessageContaining("20,000,000 rows");
        folder.refuses(Folder.HEADER + ROW.repeat(Limits.QUOTES_A_DAY + 1), null)
                .hasMessageContaining("400,000 quotes for one day");
        folder.refuses(Folder.HEADER + "x\n".repeat(Limits.UNREADABLE_ROWS + 1), null)
                .hasMessageContaining("50,000 unreadable rows");
        folder.refuses(Folder.HEADER + ROW + "x\n".repeat(100), null).hasMessageContaining("most rows cannot be read");
    }

    @Test
    void otherDaysDoNotCountTowardsADaysLimit() {
        String otherDay = ROW.replace("02-14", "02-13").repeat(Limits.QUOTES_A_DAY + 1);
        assertThat(new Folder(path)
                        .read(Folder.HEADER + otherDay + ROW.repeat(3), "2024-02-14")
                        .quotes())
                .hasSize(3);
    }

    @Test
    void aMissingPathIsNamed() {
        assertThatThrownBy(() -> QuoteFiles.read(List.of(path.resolve("gone.csv")), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("gone.csv: no such file");
    }
}
