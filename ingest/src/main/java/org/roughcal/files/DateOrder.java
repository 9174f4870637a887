package org.roughcal.files;

import java.time.LocalDate;
import java.time.YearMonth;
import org.jspecify.annotations.Nullable;

/** The readings of three numbers such as 03/04/05. */
enum DateOrder {
    MONTH_FIRST,
    DAY_FIRST,
    YEAR_FIRST;

    private static final int FIRST_YEAR = 1985;
    private static final int LAST_YEAR = 2099;

    @Nullable
    LocalDate read(int first, int second, int third) {
        return switch (this) {
            case MONTH_FIRST -> date(third, first, second);
            case DAY_FIRST -> date(third, second, first);
            case YEAR_FIRST -> date(first, second, third);
        };
    }

    /** The date, or null if there is no such day in the years of listed index options. */
    static @Nullable LocalDate date(int writtenYear, int month, int day) {
        int year = writtenYear;
        if (year < 100) {
            year += year < FIRST_YEAR % 100 ? 2000 : 1900;
        } else if (year > 2500) {
            // Thai browsers count from the Buddhist era.
            year -= 543;
        }
        boolean valid = year >= FIRST_YEAR
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && YearMonth.of(year, month).isValidDay(day);
        return valid ? LocalDate.of(year, month, day) : null;
    }
}
