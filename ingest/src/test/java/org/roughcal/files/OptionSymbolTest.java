package org.roughcal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OptionSymbolTest {
    /** Only a symbol in capitals takes the short cut, so the same one in lower case shows what the pattern reads. */
    @Test
    void theShortCutReadsWhatThePatternReads() {
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 5000; trial++) {
            String symbol = String.format(
                    Locale.ROOT,
                    "%s%02d%02d%02d%c%08d",
                    Underlying.ROOTS.get(random.nextInt(Underlying.ROOTS.size())),
                    random.nextInt(100),
                    random.nextInt(14),
                    random.nextInt(33),
                    "CCPPZ".charAt(random.nextInt(5)),
                    random.nextInt(1 << random.nextInt(25)));

            assertThat(OptionSymbol.parse(symbol))
                    .as(symbol)
                    .isEqualTo(OptionSymbol.parse(symbol.toLowerCase(Locale.ROOT)));
            read += OptionSymbol.parse(symbol) == null ? 0 : 1;
        }
        assertThat(read).isBetween(2000, 4000);
    }
}
