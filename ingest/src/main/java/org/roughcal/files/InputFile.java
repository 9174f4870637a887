package org.roughcal.files;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.roughcal.input.BadInputException;

/**
 * A file to read.
 *
 * @param named whether the user named it, rather than a folder that holds it
 */
record InputFile(Path path, boolean named) {
    /** The files at or under the paths, each once, with a warning for what a folder holds besides. */
    static List<InputFile> under(List<Path> paths, Consumer<String> warnings) {
        if (paths.isEmpty()) {
            throw new BadInputException("no quote file or folder was given");
        }
        Map<Path, InputFile> byRealPath = new LinkedHashMap<>();
        for (Path path : paths) {
            try {
                if (Files.isDirectory(path)) {
                    for (Path file : filesIn(path, warnings)) {
                        byRealPath.putIfAbsent(file.toRealPath(), new InputFile(file, false));
                    }
                } else if (Files.isRegularFile(path)) {
                    byRealPath.put(path.toRealPath(), new InputFile(path, true));
                } else {
                    throw new BadInputException(path
                            + (Files.exists(path) ? ": not a regular file or folder" : ": no such file or folder"));
                }
            } catch (IOException e) {
                throw Source.unreadable(path.toString(), e);
            }
            if (byRealPath.size() > Limits.FILES) {
                throw Limits.exceeded(path.toString(), Limits.FILES, "files");
            }
        }
        return List.copyOf(byRealPath.values());
    }

    private static SortedSet<Path> filesIn(Path folder, Consumer<String> warnings) throws IOException {
        SortedSet<Path> files = new TreeSet<>();
        SortedSet<String> skipped = new TreeSet<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                if (!directory.equals(folder) && isHidden(directory)) {
                    skip(directory, "a hidden folder");
                    return FileVisitResult.SKIP_SUBTREE;
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (isHidden(file) || !attributes.isRegularFile()) {
                    return skip(file, isHidden(file) ? "a hidden file" : "not a regular file");
                }
                files.add(file);
                return next();
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return skip(file, "it cannot be opened");
            }

            private FileVisitResult skip(Path path, String cause) {
                skipped.add("skipped " + path + ": " + cause);
                return next();
            }

            private FileVisitResult next() {
                if (files.size() + skipped.size() > Limits.FILES) {
                    throw Limits.exceeded(folder.toString(), Limits.FILES, "files");
                }
                return FileVisitResult.CONTINUE;
            }
        });
        skipped.forEach(warnings);
        return files;
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }
}
