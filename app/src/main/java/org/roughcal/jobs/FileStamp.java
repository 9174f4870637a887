package org.roughcal.jobs;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.roughcal.input.BadInputException;

/** A file as it stands, told from its other states without opening it. */
record FileStamp(Path path, long bytes, Instant modified) {
    /** The files at or under a path, but for hidden ones, in name order. */
    static List<FileStamp> under(Path root, Consumer<String> problems) {
        if (!Files.exists(root)) {
            throw new BadInputException(root + ": no such file or folder");
        }
        List<FileStamp> stamps = new ArrayList<>();
        try {
            Files.walkFileTree(
                    root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                            return isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (attributes.isRegularFile() && !isHidden(file)) {
                                stamps.add(new FileStamp(
                                        file,
                                        attributes.size(),
                                        attributes.lastModifiedTime().toInstant()));
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            if (!(failure instanceof NoSuchFileException
                                    || failure instanceof FileSystemLoopException)) {
                                problems.accept(file + " cannot be read ("
                                        + failure.getClass().getSimpleName() + ")");
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        private boolean isHidden(Path path) {
                            return !path.equals(root)
                                    && String.valueOf(path.getFileName()).startsWith(".");
                        }
                    });
        } catch (IOException e) {
            throw new BadInputException(root + " cannot be listed: " + e.getMessage(), e);
        }
        stamps.sort(Comparator.comparing(FileStamp::path));
        return stamps;
    }
}
