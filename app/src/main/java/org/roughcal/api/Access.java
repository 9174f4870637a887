package org.roughcal.api;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may ask for what.
 *
 * @param loopback whether only this machine can reach the service
 */
record Access(ApiToken token, boolean loopback) {
    private static final Pattern LOOPBACK_HOST = Pattern.compile(
            "(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]|\\[(0:){7}1])(:\\d{1,5})?", Pattern.CASE_INSENSITIVE);
    /** The page's own files hold no data, and must load for the page to ask for the token. */
    private static final Pattern PAGE_FILE = Pattern.compile("/|/index\\.html|/(assets|webjars)(/[\\w-][\\w.-]*)+");

    private static final Set<String> COMPUTATIONS = Set.of("/api/v1/price", "/api/v1/analytics");
    private static final Set<String> READS = Set.of("GET", "HEAD");

    /** What the rules look at. The path is normalised. */
    record Request(
            String method,
            String path,
            @Nullable String host,
            @Nullable String origin,
            @Nullable String authorization) {}

    /** Why the request is refused, if it is. */
    Optional<Problem> refusal(Request request) {
        String host = request.host();
        // A foreign name that resolves to this machine would let that site's scripts read the answers.
        if (loopback && (host == null || !LOOPBACK_HOST.matcher(host).matches())) {
            return Optional.of(new Problem(403, "on loopback the Host header must be localhost, 127.0.0.1 or [::1]"));
        }
        if (token.isIn(request.authorization())) {
            return Optional.empty();
        }
        boolean reads = READS.contains(request.method());
        if (reads && (loopback || PAGE_FILE.matcher(request.path()).matches())) {
            return Optional.empty();
        }
        if (loopback && COMPUTATIONS.contains(request.path())) {
            return fromThisSite(request)
                    ? Optional.empty()
                    : Optional.of(new Problem(403, "a page of another site may not use this service"));
        }
        return Optional.of(new Problem(
                401,
                request.authorization() == null
                        ? "this request needs the API token, as the header 'Authorization: Bearer TOKEN'"
                        : "the Authorization header does not hold this service's token as 'Bearer TOKEN'"));
    }

    private static boolean fromThisSite(Request request) {
        String origin = request.origin();
        return origin == null
                || origin.toLowerCase(Locale.ROOT).endsWith(("://" + request.host()).toLowerCase(Locale.ROOT));
    }
}
