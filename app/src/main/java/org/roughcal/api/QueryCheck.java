package org.roughcal.api;

import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.roughcal.input.BadInputException;

/** Refuses unknown and repeated query parameters: a misspelt {@code asOf} would give a wrong answer that looks right. */
final class QueryCheck {
    @ServerRequestFilter
    public void check(ResourceInfo route, UriInfo address) {
        Map<String, Boolean> repeatable = declared(route.getResourceMethod());
        address.getQueryParameters().forEach((name, values) -> {
            Boolean mayRepeat = repeatable.get(name);
            if (mayRepeat == null) {
                throw new BadInputException("this route has no query parameter '" + name + "'; it takes "
                        + (repeatable.isEmpty() ? "none" : String.join(", ", repeatable.keySet())));
            }
            if (values.size() > 1 && !mayRepeat) {
                throw new BadInputException("the query parameter " + name + " is given " + values.size() + " times");
            }
        });
    }

    /** A route's query parameters, each with whether it may be repeated. */
    static Map<String, Boolean> declared(Method route) {
        Map<String, Boolean> names = new LinkedHashMap<>();
        for (Parameter parameter : route.getParameters()) {
            QueryParam query = parameter.getAnnotation(QueryParam.class);
            if (query != null) {
                names.put(query.value(), parameter.getType() == List.class);
            }
        }
        return names;
    }
}
