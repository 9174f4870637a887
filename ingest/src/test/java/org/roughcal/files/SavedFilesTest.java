package org.roughcal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.roughcal.quote.Origin;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.quote.Rejection;

/** Files as people and spreadsheets really save them. */
class SavedFilesTest {
    private static final String CLEAN = InventedFiles.OWN;

    @TempDir
    Path path;

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace("\n", "\n\n , ,\n"),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace(',', '\t'),
                CLEAN.toUpperCase(Locale.ROOT),
                CLEAN.toLowerCase(Locale.ROOT),
                "Closing quotes, desk 4\nExported 2024-02-20\n\n" + CLEAN,
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', ';').replace('.', ',').replace("5000", "5.000"),
                CLEAN.replace(',', ';').replace('.', ',').replace("5000", "5\u00A0000,00"),
                CLEAN.replace("5000", "\"5,000\""),
                CLEAN.replace("5000", "５０００"),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(",", ", "),
                CLEAN.replace("ask", "ask,note")
                        .replace("62.25", "62.25,\"two\nlines\"")
                        .replace("40.9", "40.9,5\" wide"),
                dates("14/02/2024", "15/03/2024"),
                dates("2/14/24", "3/15/24"),
                dates("14.02.2024", "15.03.2024"),
                dates("2024/02/14", "2024/03/15"),
                dates("45336", "45366.0"),
                dates("20240214.0", "240315"),
                dates("1707944400", "1710460800000"),
                dates("2024-02-14 00:00:00", "2024-03-15T00:00:00.000Z"),
                dates("2024-02-15T02:30:00+05:30", "\"March 15th, 2024\""),
                dates("14-févr.-24", "15. März 2024"),
                dates("2024-02-14", "2024-03-16"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void anySpellingGivesTheCleanResult(String text) {
        Folder folder = new Folder(path);
        QuoteSnapshot snapshot = folder.read(text);
        assertThat(snapshot.unreadable()).isEmpty();
        assertThat(snapshot.contentHash()).isEqualTo(folder.read(CLEAN).contentHash());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1251,false"
    })
    void anyEncodingGivesTheCleanResult(Charset charset, boolean mark) {
        Folder folder = new Folder(path);
        folder.write(
                "q.dat",
                ((mark ? "\uFEFF" : "") + InventedFiles.cboe("14 февраля 2024 г. в 11:09 GMT-5")).getBytes(charset));
        assertThat(Folder.quotes(folder.readAll(null))).isEqualTo(InventedFiles.quotes("SPXW"));
        assertThat(Folder.newYorkTime(folder.readAll(null))).isEqualTo("2024-02-14T11:09");
    }

    @Test
    void archivesAreKnownByContentAndOtherFilesAreSkipped() throws IOException {
        Folder folder = new Folder(path);
        byte[] vix = (Folder.HEADER + "2024-02-14,VIX,2024-03-20,15,C,1,2").getBytes(StandardCharsets.UTF_8);
        folder.write("a.csv", Folder.gzip(CLEAN.getBytes(StandardCharsets.UTF_8)));
        folder.write("deep/b.bin", Folder.zip(Map.of("v.gz", Folder.gzip(vix), "readme.txt", new byte[] {'h', 'i'})));
        folder.write("book.xlsx", Folder.zip(Map.of("[Content_Types].xml", new byte[1])));
        folder.write("picture.png", new byte[99]);
        folder.write(".a.csv.swp", CLEAN);
        QuoteSnapshot snapshot = QuoteFiles.read(List.of(path, path.resolve("a.csv")), null);
        assertThat(snapshot.quotes()).hasSize(3);
        assertThat(snapshot.quotes().get(2).origin()).isEqualTo(new Origin(path.resolve("deep/b.bin") + "!v.gz", 2));
        assertThat(snapshot.warnings()).hasSize(4).allMatch(warning -> warning.startsWith("skipped "));
    }

    @Test
    void aDamagedArchiveIsNeverReadInPart() throws IOException {
        Folder folder = new Folder(path);
        byte[] packed = Folder.gzip(CLEAN.getBytes(StandardCharsets.UTF_8));
        folder.write("good.csv", CLEAN);
        folder.write("cut.gz", Arrays.copyOf(packed, packed.length - 9));
        folder.refusesAll(null).hasMessageContaining("cut.gz: the archive is damaged");
    }

    @Test
    void theRestOfTheFileOrTheDateSettlesTheOrderOfDayAndMonth() {
        Folder folder = new Folder(path);
        assertThat(folder.read(dates("05/02/2024", "15/03/2024")).date()).isEqualTo("2024-02-05");
        assertThat(folder.read(dates("02.05.2024", "03.15.2024")).date()).isEqualTo("2024-02-05");
        assertThat(folder.read(dates("05.02.2024", "2024-06-21")).date()).isEqualTo("2024-02-05");
        assertThat(folder.read(dates("05/02/2024", "2024-06-21"), "2024-05-02").date())
                .isEqualTo("2024-05-02");
        folder.refuses(dates("05/02/2024", "2024-06-21"), null)
                .hasMessageContaining("line 2: the date '05/02/2024' is ambiguous: 2024-05-02 or 2024-02-05");
    }

    @Test
    void aLoneThousandsMarkIsAmbiguous() {
        new Folder(path)
                .refuses(Folder.HEADER.replace(',', ';') + "2024-02-14;SPX;2024-03-15;5.000;C;61;62", null)
                .hasMessageContaining("line 2: the number '5.000' is ambiguous");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "2024-02-14,SPX,2024-03-15,10,C,#DIV/0!,2 | bid '#DIV/0!' is not a number",
                "2024-02-14,SPX,2024-03-15,10,C,1,1e999 | ask '1e999' is not a number",
                "2024-02-14,SPX,2024-03-15,10d,C,1,2 | strike '10d' is not a number",
                "2024-02-14,SPX,2024-03-15,-10,C,1,2 | strike '-10' is not above zero",
                "2024-02-14,SPX,2024-02-30,10,C,1,2 | expiry '2024-02-30' is not a date",
                "2024-02-14,SPX,2024-03-15,10,X,1,2 | type 'X' is not C, P or F",
                "2024-02-14,,2024-03-15,10,C,1,2 | the root is empty",
                "2024-02-14,SPX,2024-03-15,10,C,1,5,2 | the row has 8 cells under a header of 7",
                "2024-02-14,SPX,2024-03-15,10,C,1 | the row has 6 cells under a header of 7",
                "2024-02-14,SPX,2024-03-15,\"10,C,1,2 | strike '\"10' is not a number"
            })
    void aBadRowIsSetAsideAlone(String row, String detail) {
        QuoteSnapshot snapshot = new Folder(path).read(CLEAN.replace(Folder.HEADER, Folder.HEADER + row + "\n"));
        assertThat(Folder.quotes(snapshot)).isEqualTo(InventedFiles.quotes("SPXW"));
        assertThat(snapshot.unreadable())
                .containsExactly(new Rejection(
                        "unreadable", new Origin(path.resolve("quotes.csv").toString(), 2), detail));
    }

    @Test
    void aBadCallLeavesItsPutAndASymbolMustAgreeWithItsColumns() {
        Folder folder = new Folder(path);
        assertThat(Folder.quotes(folder.read(InventedFiles.CBOE.replace("61.5", "oops"))))
                .containsExactly("SPXW 2024-03-15 5000.0 PUT 40.1/40.9");
        folder.refuses(InventedFiles.CBOE.replace("5000.00", "5100.00"), null)
                .hasMessageContaining("'5100.00' is not the symbol's");
    }

    @Test
    void doubtfulQuotesArePassedOnForCleaningToJudge() {
        String rows =
                "2024-02-14,VIX,2024-02-07,15,C,NaN,\n2024-02-14,VIX,2024-03-20,15,C,3,2\n2024-02-14,VIX,2024-03-20,15,C,(1),2";
        assertThat(Folder.quotes(new Folder(path).read(Folder.HEADER + rows)))
                .containsExactly(
                        "VIX 2024-02-07 15.0 CALL 0.0/0.0",
                        "VIX 2024-03-20 15.0 CALL 3.0/2.0",
                        "VIX 2024-03-20 15.0 CALL -1.0/2.0");
    }

    private static String dates(String day, String expiry) {
        return CLEAN.replace("2024-02-14", day).replace("2024-03-15", expiry);
    }
}
