package org.roughcal.jobs;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.time.LocalDate;
import org.roughcal.feed.PackedSnapshots;
import org.roughcal.model.Model;
import org.roughcal.queue.Job;
import org.roughcal.queue.JobQueue;
import org.roughcal.queue.JobRequest;
import org.roughcal.queue.JobSource;
import org.roughcal.quote.QuoteSnapshot;
import org.roughcal.runs.CalibrationPlan;

/** Turns snapshots from one source into jobs of one plan. */
record Intake(JobSource source, CalibrationPlan plan, int queueLimit) {
    private static final Logger LOG = System.getLogger(Intake.class.getName());

    JobRequest request(QuoteSnapshot snapshot) {
        return new JobRequest(
                snapshot.date(),
                snapshot.contentHash(),
                plan.models().stream().map(Model::name).toList(),
                plan.settings().asMap(),
                plan.seed(),
                plan.previous().name());
    }

    Job add(JobQueue queue, QuoteSnapshot snapshot) {
        return queue.add(source, request(snapshot), PackedSnapshots.pack(snapshot), queueLimit);
    }

    /** Adds nothing if this source last gave the same quotes, so a repeat cannot undo a fix made by another way. */
    void addIfChanged(JobQueue queue, QuoteSnapshot snapshot) {
        if (queue.lastTook(source, snapshot.date(), snapshot.contentHash())) {
            LOG.log(Level.INFO, snapshot.date() + ": the quotes from " + source.label() + " are unchanged");
        } else {
            Job job = add(queue, snapshot);
            LOG.log(Level.INFO, snapshot.date() + ": job " + job.id() + " queued from " + source.label());
        }
    }

    void addFailed(JobQueue queue, LocalDate date, String error) {
        Job job = queue.addFailed(source, date, error);
        LOG.log(Level.WARNING, JobText.outcome(job));
    }
}
