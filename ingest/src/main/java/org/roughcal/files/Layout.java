package org.roughcal.files;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A vendor's table, described by how it differs from the headers that every {@link Field} knows.
 *
 * @param marks headers that must all be there
 * @param headers the vendor's own headers, which go before the common ones
 */
record Layout(Shape shape, List<String> marks, Map<Field, String> headers, Set<Quirk> quirks) {
    /** What one row holds. */
    enum Shape {
        ONE_CONTRACT,
        CALL_AND_PUT,
        IMPLIED_VOLS,
        FUTURES_SETTLEMENT
    }

    /** A vendor's convention that its headers do not show. */
    enum Quirk {
        STRIKES_IN_THOUSANDTHS,
        QUOTED_BEFORE_THE_CLOSE,
        STAMP_IN_TITLE
    }

    static Layout of(Shape shape, String... marks) {
        return new Layout(shape, List.of(marks), Map.of(), Set.of());
    }

    Layout column(Field field, String header) {
        Map<Field, String> more = new EnumMap<>(Field.class);
        more.putAll(headers);
        more.put(field, header);
        return new Layout(shape, marks, more, quirks);
    }

    Layout with(Quirk... vendorQuirks) {
        return new Layout(shape, marks, headers, Set.of(vendorQuirks));
    }

    /** Where each field is under the header, whether or not that is enough to read quotes. */
    Columns locate(Header header) {
        Map<Field, Integer> positions = new EnumMap<>(Field.class);
        for (Field field : Field.values()) {
            String own = headers.get(field);
            int position = own == null ? -1 : header.keys().indexOf(own);
            positions.put(field, position >= 0 ? position : header.find(field.headers()));
        }
        return new Columns(this, header, positions);
    }
}
