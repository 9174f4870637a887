package org.roughcal.jobs;

import java.util.List;

/** The commands that feed the job queue, work on it and show it. */
public final class JobCommands {
    public static final List<Class<?>> ALL =
            List.of(BackfillCommand.class, PublishCommand.class, WorkerCommand.class, JobsCommand.class);

    private JobCommands() {}
}
