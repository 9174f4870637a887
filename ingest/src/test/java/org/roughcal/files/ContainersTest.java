package org.roughcal.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roughcal.quote.Origin;
import org.roughcal.quote.QuoteSnapshot;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ContainersTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final String HASH = Faults.read(Faults.REFERENCE).contentHash();

    @TempDir
    Path path;

    @Test
    void everySheetOfQuotesIsReadWithItsDatesAndTimesAsCells() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Closing quotes");
            sheet(workbook, "Calls", 61.5, 62.25);
            sheet(workbook, "Puts", 40.1, 40.9);
            sheet(workbook, "Old calls", 1, 2).setVisibilityState(VisibilityState.HIDDEN);
        }
        Folder folder = new Folder(path);
        folder.write("spxw.xlsm", bytes.toByteArray());
        QuoteSnapshot snapshot = folder.readAll(null);

        assertThat(Folder.quotes(snapshot)).isEqualTo(InventedFiles.quotes("SPXW"));
        assertThat(Folder.newYorkTime(snapshot)).isEqualTo("2024-02-14T10:30");
        assertThat(snapshot.quotes().get(1).origin()).isEqualTo(new Origin(path.resolve("spxw.xlsm") + "!Puts", 4));
        assertThat(snapshot.warnings()).anyMatch(warning -> warning.endsWith("Old calls: a hidden sheet"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sheet.xlsx", "table.parquet", "ref.csv.zst", "own.jsonl"})
    void anyFormatMayLieInAZipButNotInTwo(String name) throws IOException {
        Folder folder = new Folder(path);
        byte[] zip = Folder.zip(Map.of(name, Faults.bytes("refused/" + name)));
        folder.write("day", zip);
        assertThat(folder.readAll(null).contentHash()).isEqualTo(HASH);

        folder.write("day", Folder.zip(Map.of("inner.zip", zip)));
        folder.refusesAll(null).hasMessageContaining("an archive within an archive");
    }

    @Test
    void noneMayUnpackOutOfProportion() throws IOException {
        byte[] text = (Folder.HEADER + "\n".repeat(1_000_000)).getBytes(StandardCharsets.UTF_8);
        var xz = new ByteArrayOutputStream();
        var bzip2 = new ByteArrayOutputStream();
        for (OutputStream out :
                List.of(new XZOutputStream(xz, new LZMA2Options(0)), new BZip2CompressorOutputStream(bzip2))) {
            out.write(text);
            out.close();
        }
        byte[] workbook = changedWorkbook(xml -> xml + " ".repeat(20_000_000));
        byte[] parquet = changedFooter(footer -> footer.setNum_rows(Limits.ROWS + 1L));
        Folder folder = new Folder(path);
        for (byte[] packed : List.of(xz.toByteArray(), bzip2.toByteArray(), Zstd.compress(text), workbook)) {
            folder.write("packed", packed);
            folder.refusesAll(null).hasMessageContaining("400 times its packed size");
        }
        folder.write("packed", parquet);
        folder.refusesAll(null).hasMessageContaining("20,000,000 rows");
    }

    @Test
    void aRowOfASheetAndTheNestingOfJsonAreBounded() throws IOException {
        Folder folder = new Folder(path);
        String deep = "{\"a\":[".repeat(400) + InventedFiles.CBOE_JSON + "]}".repeat(400);
        assertThat(folder.read(deep, "2024-02-14").quotes()).hasSize(2);
        folder.refuses("[{\"a\":".repeat(Limits.NESTING), null).hasMessageContaining("1,000 levels of nesting");

        folder.write("quotes.csv", changedWorkbook(xml -> xml.replace("r=\"A2\"", "r=\"ZZZZZZ2\"")));
        folder.refusesAll(null).hasMessageContaining("for a row of a sheet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"```json\n%s\n```", "# saved on Wednesday\r\n\r\n%s", "// SPX\n%s\n// end\n"})
    void aFenceOrACommentAroundJsonChangesNoQuote(String around) throws IOException {
        Folder folder = new Folder(path);
        String clean = folder.read(InventedFiles.CBOE_JSON, "2024-02-14").contentHash();

        assertThat(folder.read(around.formatted(InventedFiles.CBOE_JSON), "2024-02-14")
                        .contentHash())
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "refused/sheet.xlsx",
                "refused/table.parquet",
                "parquet/plain.parquet",
                "parquet/version2-lz4.parquet",
                "refused/ref.csv.zst",
                "refused/ref.csv.xz",
                "refused/ref.csv.bz2"
            })
    void aDamagedFileGivesQuotesOrAClearError(String name) {
        Random random = new Random(3);
        for (int trial = 0; trial < Integer.getInteger("roughcal.mutations", 40); trial++) {
            byte[] bytes = Faults.bytes(name);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                // The last bytes are the directory of a zip or a Parquet file.
                bytes[bytes.length - 1 - random.nextInt(random.nextBoolean() ? 800 : bytes.length)] =
                        (byte) random.nextInt();
            }
            new Folder(path)
                    .write("quotes.csv", trial % 8 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            new Folder(path).assertQuotesOrAClearError();
        }
    }

    @Test
    void aWorkbookWithDamagedXmlGivesQuotesOrAClearError() throws IOException {
        Random random = new Random(4);
        for (int trial = 0; trial < Integer.getInteger("roughcal.mutations", 40); trial++) {
            new Folder(path).write("quotes.csv", changedWorkbook(xml -> {
                int at = random.nextInt(3_000);
                return xml.substring(0, at)
                        + "<>\"9Ze-".charAt(random.nextInt(7))
                        + xml.substring(at + random.nextInt(3));
            }));
            new Folder(path).assertQuotesOrAClearError();
        }
    }

    private static Worksheet sheet(Workbook workbook, String name, double bid, double ask) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 1, "Quotes of the day");
        List<String> header = List.of("Date", "Time", "Expiry", "Strike", "Bid", "Ask");
        List<Double> values = List.of(45_336.0, 10.5 / 24, 45_366.0, 5000.0, bid, ask);
        List<String> formats = List.of("dd/mm/yy", "h:mm", "d-mmm", "#,##0", "0.0 \"usd\"", "0.0");
        for (int i = 0; i < header.size(); i++) {
            sheet.value(2, i + 1, header.get(i));
            sheet.value(3, i + 1, values.get(i));
            sheet.style(3, i + 1).format(formats.get(i)).set();
        }
        sheet.value(3, 9, "checked");
        return sheet;
    }

    private static byte[] changedWorkbook(UnaryOperator<String> change) throws IOException {
        Map<String, byte[]> parts = new HashMap<>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(Faults.bytes("refused/sheet.xlsx")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), zip.readAllBytes());
            }
        }
        parts.put(
                SHEET,
                change.apply(new String(parts.get(SHEET), StandardCharsets.UTF_8))
                        .getBytes(StandardCharsets.UTF_8));
        return Folder.zip(parts);
    }

    private static byte[] changedFooter(Consumer<FileMetaData> change) throws IOException {
        byte[] file = Faults.bytes("refused/table.parquet");
        int start = file.length
                - 8
                - ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, file.length - start));
        change.accept(footer);
        var changed = new ByteArrayOutputStream();
        changed.write(file, 0, start);
        Util.writeFileMetaData(footer, changed);
        changed.write(ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(changed.size() - start)
                .array());
        changed.write(file, 0, 4);
        return changed.toByteArray();
    }
}
