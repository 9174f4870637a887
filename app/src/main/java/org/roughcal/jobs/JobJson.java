package org.roughcal.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Objects;
import org.roughcal.output.Json;
import org.roughcal.queue.Job;

/** A job as the command line and the API give it. */
public final class JobJson {
    private JobJson() {}

    public static ObjectNode of(Job job) {
        ObjectNode json = Json.object()
                .put("id", job.id())
                .put("date", job.date().toString())
                .put("source", job.source().label())
                .put("state", job.state().label())
                .put("attempts", job.attempts())
                .put("progress", job.progress())
                .put("error", job.error())
                .put("snapshotHash", job.snapshotHash())
                .put("worker", job.worker())
                .put("createdAt", job.createdAt().toString())
                .put("startedAt", Objects.toString(job.startedAt(), null))
                .put("finishedAt", Objects.toString(job.finishedAt(), null));
        job.versions().forEach(json.putObject("versions")::put);
        return json;
    }
}
