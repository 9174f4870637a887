package org.roughcal.api;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Readiness reflects PostgreSQL and Kafka. Liveness does not, since a restart of this process would mend neither. */
@Singleton
final class HealthChecks {
    @Produces
    @Readiness
    HealthCheck postgresql(Backend backend) {
        return () -> HealthCheckResponse.named("postgresql")
                .status(backend.database().ping())
                .build();
    }

    @Produces
    @Readiness
    HealthCheck kafka(Backend backend) {
        return () -> backend.pipeline()
                .kafka()
                .map(kafka -> HealthCheckResponse.named("kafka")
                        .status(kafka.up())
                        .withData("detail", kafka.detail())
                        .withData("lag", kafka.lag()))
                .orElseGet(() -> HealthCheckResponse.named("kafka").up().withData("detail", "not in use"))
                .build();
    }
}
