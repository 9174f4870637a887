package org.roughcal.postgres;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.io.file.PathUtils;

/** Makes folders that appear whole or not at all, whenever the process dies. */
final class Folders {
    private Folders() {}

    /** Fills a folder. */
    interface Filler {
        void fill(Path folder) throws IOException;
    }

    /** Creates the folder, for its owner only, unless it exists. */
    static Path createPrivate(Path folder) throws IOException {
        Files.createDirectories(folder.resolve("..").normalize());
        return Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    /** Fills a draft and renames it, unless the folder exists. The caller holds a lock on the parent. */
    static void createWhole(Path parent, String name, Filler filler) throws IOException {
        if (Files.exists(parent.resolve(name))) {
            return;
        }
        // A fresh name each time: a killed process may have left a child that still writes to its draft.
        Path draft = Files.createTempDirectory(parent, name + ".draft");
        filler.fill(draft);
        Files.move(draft, parent.resolve(name));
        try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(parent, name + ".draft*")) {
            for (Path folder : abandoned) {
                try {
                    PathUtils.deleteDirectory(folder);
                } catch (IOException stillInUse) {
                    System.getLogger(Folders.class.getName()).log(System.Logger.Level.DEBUG, stillInUse);
                }
            }
        }
    }
}
