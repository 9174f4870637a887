package org.roughcal.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.roughcal.history.RunStore;
import org.roughcal.output.Json;

/** Hands Quarkus what the command opened before it started, and closes that once no request is left. */
@Singleton
final class Wiring implements QuarkusApplication {
    @Override
    public int run(String... args) {
        WebService.current().announce();
        Quarkus.waitForExit();
        return 0;
    }

    void stop(@Observes ShutdownEvent event) {
        WebService.current().close();
    }

    @Produces
    @Singleton
    Backend backend() {
        return WebService.current().backend();
    }

    @Produces
    @Singleton
    Access access() {
        return WebService.current().access();
    }

    @Produces
    @Singleton
    RunStore store(Backend backend) {
        return new RunStore(backend.database());
    }

    @Produces
    @Singleton
    ObjectMapper mapper() {
        return Json.mapper();
    }
}
