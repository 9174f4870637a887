package org.roughcal.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.roughcal.history.DaySizes;

/**
 * Keeps the reads under way within a third of the heap. A read reserves by the size of the day that its path names, or
 * of the page that it asks for, until its answer has been sent. Others wait their turn.
 */
@Singleton
final class ReadMemory {
    /** A quote as it is read from the database, as a JSON tree and as text. */
    private static final int BYTES_PER_QUOTE = 700;

    private static final int BYTES_PER_PAGE_ROW = 4096;

    private final int budgetMebibytes = (int) Math.min(Runtime.getRuntime().maxMemory() / 3 / Limits.MEBIBYTE, 1 << 20);
    private final Semaphore freeMebibytes = new Semaphore(budgetMebibytes);
    private final Semaphore waitingRoom = new Semaphore(Limits.WAITING_READS);
    private final Backend backend;

    ReadMemory(Backend backend) {
        this.backend = backend;
    }

    @ServerRequestFilter
    public void reserve(ResteasyReactiveContainerRequestContext request) throws InterruptedException {
        // Even the largest read leaves room for small ones.
        int mebibytes = (int) Math.min(bytesFor(request) / Limits.MEBIBYTE, budgetMebibytes * 3L / 4);
        if (!freeMebibytes.tryAcquire(mebibytes) && !await(mebibytes)) {
            throw new Problem(429, "other reads have taken the memory that this one needs; try again shortly");
        }
        ResteasyReactiveRequestContext exchange = (ResteasyReactiveRequestContext) request.getServerRequestContext();
        exchange.registerCompletionCallback(failure -> {
            // An idle thread of the server keeps its last exchange, and would keep the answer with it.
            exchange.setResult(null).setResponse(null);
            freeMebibytes.release(mebibytes);
        });
    }

    private long bytesFor(ContainerRequestContext request) {
        if (!request.getMethod().equals("GET") && !request.getMethod().equals("HEAD")) {
            return 0;
        }
        String date = request.getUriInfo().getPathParameters().getFirst("date");
        String limit = request.getUriInfo().getQueryParameters().getFirst("limit");
        long quotes = date == null ? 0 : DaySizes.rows(backend.database(), Arguments.date("date", date));
        long rows = limit == null ? 0 : Page.of(null, limit).limit();
        return quotes * BYTES_PER_QUOTE + rows * BYTES_PER_PAGE_ROW;
    }

    /** Each waiting read holds one of the server's threads. */
    private boolean await(int mebibytes) throws InterruptedException {
        if (!waitingRoom.tryAcquire()) {
            return false;
        }
        try {
            return freeMebibytes.tryAcquire(mebibytes, Limits.READ_WAIT_SECONDS, TimeUnit.SECONDS);
        } finally {
            waitingRoom.release();
        }
    }
}
