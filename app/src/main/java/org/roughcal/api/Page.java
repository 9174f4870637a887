package org.roughcal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One page of a list. The body is a bare array, and a Link header leads to the pages around it. */
record Page(long offset, int limit) {
    static Page of(@Nullable String offset, @Nullable String limit) {
        Long rows = Arguments.optionalWhole("limit", limit, 1, Limits.PAGE_ROWS);
        return new Page(
                Objects.requireNonNullElse(Arguments.optionalWhole("offset", offset, 0, Integer.MAX_VALUE), 0L),
                rows == null ? Limits.DEFAULT_PAGE_ROWS : rows.intValue());
    }

    /** How many rows to fetch: one more than the page holds shows whether another page follows. */
    int fetchLimit() {
        return limit + 1;
    }

    /** This page of a whole list. */
    <T> Response cut(List<T> all, Function<T, ?> toJson, UriInfo address) {
        return answer(all.stream().skip(offset).limit(fetchLimit()).toList(), toJson, address);
    }

    /** The page, from the rows fetched at its offset. */
    <T> Response answer(List<T> fetched, Function<T, ?> toJson, UriInfo address) {
        List<String> links = new ArrayList<>();
        if (fetched.size() > limit) {
            links.add(link(address, "offset", offset + limit, "next"));
        }
        if (offset > 0) {
            links.add(link(address, "offset", Math.max(0, offset - limit), "prev"));
        }
        return answer(fetched, toJson, links);
    }

    <T> Response answer(List<T> fetched, Function<T, ?> toJson, List<String> links) {
        Response.ResponseBuilder response =
                Response.ok(fetched.stream().limit(limit).map(toJson).toList());
        return (links.isEmpty() ? response : response.header("Link", String.join(", ", links))).build();
    }

    /** A link to this address with one query parameter changed. It has no host, so it holds behind a proxy. */
    static String link(UriInfo address, String name, long value, String relation) {
        Map<String, List<String>> query = new TreeMap<>(address.getQueryParameters());
        query.put(name, List.of(Long.toString(value)));
        StringJoiner text = new StringJoiner("&");
        query.forEach((key, values) -> values.forEach(each -> text.add(key + "=" + URLEncoder.encode(each, UTF_8))));
        return "<" + address.getAbsolutePath().getRawPath() + "?" + text + ">; rel=\"" + relation + "\"";
    }
}
