package org.roughcal.files;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The two indices that are modelled, and the names they go by. */
enum Underlying {
    SPX(50_000),
    VIX(1_000);

    static final String FUTURES_ROOT = "VX";
    static final List<String> ROOTS = List.of("SPX", "SPXW", "SPXO", "SPXQ", "SPXPM", "VIX", "VIXW");

    private static final Map<String, Underlying> BY_ROOT =
            ROOTS.stream().collect(Collectors.toMap(root -> root, root -> root.startsWith("SPX") ? SPX : VIX));
    private static final Pattern DECORATION = Pattern.compile("^(?:[$^_./]+|I:)|(\\.X|\\.XO|\\.OPT|( US)? INDEX|\\.)$");
    private static final Map<String, String> OTHER_NAMES =
            Map.of("GSPC", "SPX", "S&P 500", "SPX", "SP500", "SPX", "108105", "SPX", "117801", "VIX");

    private final double aboveAnyStrike;

    Underlying(double aboveAnyStrike) {
        this.aboveAnyStrike = aboveAnyStrike;
    }

    /** The underlying of an option root, or null for any other. */
    static @Nullable Underlying ofRoot(String root) {
        return BY_ROOT.get(root);
    }

    /** The root that a cell such as ^SPX, $SPX.X or OptionMetrics' 108105 names; empty for a mere number. */
    static String rootNamed(String cell) {
        if (ofRoot(cell) != null) {
            return cell;
        }
        String name = DECORATION.matcher(cell.toUpperCase(Locale.ROOT)).replaceAll("");
        String root = OTHER_NAMES.getOrDefault(name, name);
        return root.chars().anyMatch(Character::isLetter) && !NumberText.isMissing(root) ? root : "";
    }

    /** A strike that may be in thousandths of a point, in points. No listed strike is large enough to be mistaken. */
    double strikeInPoints(double strike) {
        return strike >= aboveAnyStrike ? strike / 1000 : strike;
    }
}
