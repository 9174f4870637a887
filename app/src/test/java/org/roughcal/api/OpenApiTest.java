package org.roughcal.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private static final List<Class<?>> ROUTES =
            List.of(CalibrationRoutes.class, DayRoutes.class, JobRoutes.class, MarketRoutes.class, PricingRoutes.class);

    @Test
    void describesEveryRouteAndQueryParameterAndNoOther() throws IOException {
        JsonNode document = new YAMLMapper().readTree(getClass().getResourceAsStream("/META-INF/openapi.yaml"));
        Map<String, Set<String>> described = new TreeMap<>();
        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                described.put(operation.getKey() + " " + path.getKey(), queryNames(document, operation.getValue()));
            }
        }

        Map<String, Set<String>> served = new TreeMap<>();
        for (Class<?> routes : ROUTES) {
            for (Method route : routes.getMethods()) {
                if (route.isAnnotationPresent(GET.class) || route.isAnnotationPresent(POST.class)) {
                    Path tail = route.getAnnotation(Path.class);
                    String path = routes.getAnnotation(Path.class).value() + (tail == null ? "" : "/" + tail.value());
                    String verb = route.isAnnotationPresent(GET.class) ? "get " : "post ";
                    served.put(verb + path, QueryCheck.declared(route).keySet());
                }
            }
        }

        assertThat(described).isEqualTo(served);
        assertThat(document.findValuesAsText("$ref"))
                .noneMatch(reference -> document.at(reference.substring(1)).isMissingNode());
    }

    private static Set<String> queryNames(JsonNode document, JsonNode operation) {
        Set<String> names = new TreeSet<>();
        for (JsonNode given : operation.path("parameters")) {
            JsonNode parameter =
                    given.has("$ref") ? document.at(given.get("$ref").asText().substring(1)) : given;
            if (parameter.get("in").asText().equals("query")) {
                names.add(parameter.get("name").asText());
            }
        }
        return names;
    }
}
