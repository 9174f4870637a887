package org.roughcal.api;

import io.quarkus.logging.Log;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;
import org.roughcal.input.BadInputException;
import org.roughcal.postgres.DatabaseException;
import org.roughcal.pricing.LimitException;
import org.roughcal.queue.QueueFullException;

/** Answers every failure of a route with a problem document. */
final class Failures {
    @ServerExceptionMapper({Throwable.class, WebApplicationException.class})
    public Response answer(Throwable failure, HttpServerRequest request) {
        Problem problem = problem(failure, request);
        Response.ResponseBuilder response = Response.status(problem.status());
        problem.headers().forEach(response::header);
        return response.entity(problem.body(request.path()).getBytes(StandardCharsets.UTF_8))
                .build();
    }

    /** The problem for a failure that the HTTP server itself met. It gives a status to those that are the client's. */
    static Problem outsideRoutes(int status, @Nullable Throwable failure, HttpServerRequest request) {
        boolean clients = status != 500 && status > 0;
        return failure == null || clients ? routing(clients ? status : 400, request) : problem(failure, request);
    }

    private static Problem problem(Throwable failure, HttpServerRequest request) {
        // A fork-join pool hands on a copy of what was thrown, with the original as its cause.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof Problem problem) {
                return problem;
            } else if (cause instanceof BadInputException) {
                return new Problem(400, message);
            } else if (cause instanceof LimitException) {
                return new Problem(413, message);
            } else if (cause instanceof QueueFullException) {
                return new Problem(429, message);
            } else if (cause instanceof DatabaseException) {
                Log.warn(message);
                return new Problem(503, "the database is not answering; the service's log has the cause");
            } else if (cause instanceof IOException
                    && (request.response().ended() || request.response().closed() || comesFromTheConnection(cause))) {
                return new Problem(400, "the body is cut short or malformed: " + message);
            } else if (cause instanceof WebApplicationException refusal) {
                return routing(refusal.getResponse().getStatus(), request);
            }
        }
        Log.errorf(failure, "%s %s failed", request.method(), request.path());
        return new Problem(500, "the service failed; its log has the cause");
    }

    /** The HTTP libraries report a broken body with the same type as the JDK reports a full disk. */
    private static boolean comesFromTheConnection(Throwable failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        return frames.length > 0 && frames[0].getClassName().contains(".resteasy.");
    }

    private static Problem routing(int status, HttpServerRequest request) {
        return new Problem(
                status,
                switch (status) {
                    case 404 -> "there is no such route; /q/openapi lists them";
                    case 405 -> "this route does not take " + request.method();
                    case 406 -> "this route answers in application/json only";
                    case 413 -> "the body, or one field of its form, is too large";
                    case 415 -> "this route does not take that Content-Type; /q/openapi names the ones it takes";
                    default -> "the request could not be read; check its address and headers";
                });
    }
}
