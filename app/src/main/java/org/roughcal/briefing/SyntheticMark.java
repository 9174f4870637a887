package org.roughcal.briefing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.roughcal.environment.Environment;

/** A file in the demo's data folder, by which every page and report made from it says that its figures are invented. */
public final class SyntheticMark {
    private SyntheticMark() {}

    /** Marks the data folder, which must exist. */
    public static void put(Map<String, String> environment) throws IOException {
        Files.writeString(file(environment), "This folder holds runs on invented sample quotes.\n");
    }

    /** Whether these settings lead to the database of a marked folder. */
    public static boolean isOn(Map<String, String> environment) {
        return Environment.setting(environment, "ROUGHCAL_DB_URL").isEmpty() && Files.exists(file(environment));
    }

    private static Path file(Map<String, String> environment) {
        return Environment.home(environment).resolve("synthetic");
    }
}
