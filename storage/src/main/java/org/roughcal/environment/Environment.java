package org.roughcal.environment;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the {@code ROUGHCAL_*} settings. A blank setting counts as absent. */
public final class Environment {
    private static final String PREFIX = "ROUGHCAL_";

    private Environment() {}

    /** This process's settings: its environment variables, overridden by system properties of the same names. */
    public static Map<String, String> current() {
        Map<String, String> settings = new TreeMap<>(System.getenv());
        System.getProperties().stringPropertyNames().forEach(name -> settings.put(name, System.getProperty(name, "")));
        settings.entrySet()
                .removeIf(setting -> !setting.getKey().startsWith(PREFIX)
                        || setting.getValue().isBlank());
        return Collections.unmodifiableMap(settings);
    }

    /** One setting, if it is given. */
    public static Optional<String> setting(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    /** The data folder, which need not exist yet: {@code ROUGHCAL_HOME}, or {@code ~/.roughcal}. */
    public static Path home(Map<String, String> environment) {
        String folder = setting(environment, "ROUGHCAL_HOME").orElse("~/.roughcal");
        // Service files and quoted assignments leave the tilde to us.
        return (folder.startsWith("~/") ? userHome().resolve(folder.substring(2)) : Path.of(folder)).toAbsolutePath();
    }

    /** The folder for files that can be made again: {@code roughcal} in {@code XDG_CACHE_HOME} or {@code ~/.cache}. */
    public static Path cache() {
        return setting(System.getenv(), "XDG_CACHE_HOME")
                .map(Path::of)
                .orElseGet(() -> userHome().resolve(".cache"))
                .resolve("roughcal")
                .toAbsolutePath();
    }

    private static Path userHome() {
        return Path.of(setting(System.getenv(), "HOME").orElseGet(() -> System.getProperty("user.home")));
    }
}
