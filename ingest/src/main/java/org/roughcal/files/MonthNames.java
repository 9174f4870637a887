package org.roughcal.files;

import java.text.DateFormatSymbols;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Month names in the languages that browsers and spreadsheets come in, from the JDK's locale data. */
final class MonthNames {
    static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");
    static final List<String> LANGUAGES = List.of(("af am ar ar-LB be bg bn bs ca cs da de de-AT el es et fi fil fr"
                    + " ga gl gu he hi hr hu hy id is it ka kk kn lt lv mk ml mr ms nb nl pl pt ro ru sk sl sq sr sr-Latn"
                    + " sv sw ta te th tr uk ur")
            .split(" "));

    private static final Pattern ENGLISH_FILLER =
            Pattern.compile("(mon|tue|wed|thu|fri|sat|sun)[a-z]*|at|of|st|nd|rd|th|[ap]m|[ecp][sd]?t|utc|gmt");

    private MonthNames() {}

    /** A month that a word names, with its language's words for morning and afternoon. */
    record Meaning(int month, String morning, String afternoon) {}

    /** What the lower-case words may name. English is tried first because the other languages take time to load. */
    static List<Meaning> in(List<String> words) {
        for (String word : words) {
            for (Month month : Month.values()) {
                String name = month.name().toLowerCase(Locale.ROOT);
                if (name.equals(word) || (name.startsWith(word) && (word.length() == 3 || word.equals("sept")))) {
                    return withNamesakes(month, word, words);
                }
            }
        }
        List<Meaning> full = words.isEmpty() ? List.of() : lookUp(FullNames.BY_WORD, words);
        return words.isEmpty() || !full.isEmpty() ? full : lookUp(ShortNames.BY_WORD, words);
    }

    /** Among foreign words an English name may be another language's, with its own word for the afternoon. */
    private static List<Meaning> withNamesakes(Month month, String name, List<String> words) {
        List<Meaning> meanings = new ArrayList<>(List.of(new Meaning(month.getValue(), "am", "pm")));
        if (!words.stream()
                .allMatch(word ->
                        word.equals(name) || ENGLISH_FILLER.matcher(word).matches())) {
            meanings.addAll(lookUp(FullNames.BY_WORD, List.of(name)));
        }
        return meanings;
    }

    private static List<Meaning> lookUp(Map<String, List<Meaning>> byWord, List<String> words) {
        // Hebrew joins its word for "in" to the month.
        return words.stream()
                .flatMap(word -> byWord.getOrDefault(word.replaceFirst("^ב", ""), List.of()).stream())
                .toList();
    }

    private static Map<String, List<Meaning>> index(Function<DateFormatSymbols, String[]> names) {
        Map<String, List<Meaning>> byWord = new HashMap<>();
        for (String language : LANGUAGES) {
            DateFormatSymbols symbols = DateFormatSymbols.getInstance(Locale.forLanguageTag(language));
            String[] halves = symbols.getAmPmStrings();
            String[] months = names.apply(symbols);
            for (int month = 1; month <= 12; month++) {
                String word = WORD.matcher(lowerCase(months[month - 1]))
                        .results()
                        .map(MatchResult::group)
                        .max(Comparator.comparingInt(String::length))
                        .orElse("");
                if (word.length() > 1) {
                    byWord.computeIfAbsent(word, key -> new ArrayList<>())
                            .add(new Meaning(month, lowerCase(halves[0]), lowerCase(halves[1])));
                }
            }
        }
        return byWord;
    }

    private static String lowerCase(String text) {
        return Text.plain(text).toLowerCase(Locale.ROOT);
    }

    private static final class FullNames {
        static final Map<String, List<Meaning>> BY_WORD = index(DateFormatSymbols::getMonths);
    }

    private static final class ShortNames {
        static final Map<String, List<Meaning>> BY_WORD = index(DateFormatSymbols::getShortMonths);
    }
}
