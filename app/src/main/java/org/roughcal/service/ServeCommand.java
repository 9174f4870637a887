package org.roughcal.service;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.roughcal.api.WebService;
import org.roughcal.environment.Environment;
import org.roughcal.jobs.Pipeline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description = "Run the REST API, the dashboard, the Kafka consumer and the end-of-day schedule.")
final class ServeCommand implements Callable<Integer> {
    @Mixin
    Listening listening = new Listening();

    @Override
    public Integer call() throws IOException {
        Map<String, String> environment = Environment.current();
        return WebService.run(
                environment,
                listening.host,
                listening.port,
                (database, onFinished) -> Pipeline.serve(database, environment, onFinished),
                listening::announce);
    }
}
