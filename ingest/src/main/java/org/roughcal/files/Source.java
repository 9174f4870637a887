package org.roughcal.files;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;

/**
 * The unpacked bytes of a file or of one entry of a zip, which can be opened any number of times.
 *
 * @param packedBytes its size on disk, which bounds what it may unpack to
 */
record Source(Path path, @Nullable String entry, long packedBytes) {
    private static final int BUFFER_BYTES = 1 << 16;

    /** The file itself, or its entries if it is a zip. */
    static List<Source> in(Path path) {
        try {
            long size = Files.size(path);
            if (size > Limits.FILE_BYTES) {
                throw Limits.exceeded(path.toString(), Limits.FILE_BYTES >> 30, "GiB for a file");
            }
            try (InputStream in = Files.newInputStream(path)) {
                if (!Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4})) {
                    return List.of(new Source(path, null, size));
                }
            }
            return zipEntries(path, size);
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    static BadInputException unreadable(String name, IOException failure) {
        String cause;
        if (failure instanceof EOFException || failure instanceof ZipException) {
            cause = "the archive is damaged, cut short or encrypted";
        } else {
            cause = failure instanceof AccessDeniedException ? "permission denied" : "cannot be read";
        }
        return new BadInputException(name + ": " + cause + " (" + failure.getMessage() + ")", failure);
    }

    /** The name in messages and origins. */
    String name() {
        return entry == null ? path.toString() : path + "!" + entry;
    }

    /** The names that may say what it holds, nearest first: the entry's, the file's and the folder's. */
    List<String> labels() {
        List<String> labels = new ArrayList<>();
        if (entry != null) {
            labels.add(entry.substring(entry.lastIndexOf('/') + 1));
        }
        Path absolute = path.toAbsolutePath().normalize();
        for (int i = absolute.getNameCount() - 1; i >= Math.max(0, absolute.getNameCount() - 2); i--) {
            labels.add(absolute.getName(i).toString());
        }
        return labels;
    }

    InputStream open() throws IOException {
        InputStream in = new BufferedInputStream(entry == null ? Files.newInputStream(path) : openEntry(entry));
        try {
            in.mark(2);
            boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            return gzip ? new Metered(new GZIPInputStream(in, BUFFER_BYTES)) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static List<Source> zipEntries(Path path, long size) throws IOException {
        try (ZipFile zip = openZip(path)) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null) {
                throw new NotQuotesException(path.toString(), "a spreadsheet or document: save the sheet as CSV");
            }
            if (zip.size() > Limits.ZIP_ENTRIES) {
                throw Limits.exceeded(path.toString(), Limits.ZIP_ENTRIES, "entries in a zip");
            }
            List<Source> sources = new ArrayList<>();
            long unpacked = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                unpacked += Math.min(entry.getSize(), Limits.UNPACKED_BYTES + 1);
                checkUnpacked(path.toString(), unpacked, size);
                if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                    sources.add(new Source(path, entry.getName(), Math.min(size, entry.getCompressedSize())));
                }
            }
            if (sources.isEmpty()) {
                throw new NotQuotesException(path.toString(), "the zip holds no files");
            }
            sources.sort(Comparator.comparing(Source::name));
            return sources;
        }
    }

    /** Latin-1 accepts any bytes as a name; entries flagged as UTF-8 are still read as that. */
    private static ZipFile openZip(Path path) throws IOException {
        return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }

    private static void checkUnpacked(String name, long unpacked, long packed) {
        if (unpacked > Limits.UNPACKED_BYTES) {
            throw Limits.exceeded(name, Limits.UNPACKED_BYTES >> 30, "GiB unpacked");
        }
        if (unpacked > Limits.COMPRESSION_RATIO * packed) {
            throw Limits.exceeded(name, Limits.COMPRESSION_RATIO, "times its packed size when unpacked");
        }
    }

    private InputStream openEntry(String entryName) throws IOException {
        ZipFile zip = openZip(path);
        ZipEntry zipped = zip.getEntry(entryName);
        if (zipped == null) {
            zip.close();
            throw new ZipException("no entry " + entryName);
        }
        // ZipFile checks neither an entry's checksum nor its declared size.
        return new CheckedInputStream(zip.getInputStream(zipped), new CRC32()) {
            private long count;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                count += Math.max(read, 0);
                if (count > zipped.getSize() || (read < 0 && getChecksum().getValue() != zipped.getCrc())) {
                    throw new ZipException("wrong size or checksum");
                }
                return read;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    private final class Metered extends FilterInputStream {
        private long count;

        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            count += Math.max(read, 0);
            checkUnpacked(name(), count, packedBytes);
            return read;
        }
    }
}
