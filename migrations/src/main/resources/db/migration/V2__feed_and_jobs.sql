-- The service's working state. Unlike history it changes in place, and no run depends on it.

-- Every valid message, as it was sent. A day's snapshot is a function of the set of its messages here.
-- A part or an end message has a row to itself; live quotes that came together share one, and compress together.
create table feed_chunk (
    trade_date     date     not null,
    digest         uuid     not null,
    closing        boolean  not null,
    source         text     not null,
    source_offsets bigint[] not null,
    bodies         text[]   not null,
    primary key (trade_date, digest)
);

create table feed_day (
    trade_date        date primary key,
    -- Rises with each new chunk. The three below it are its value when a part or an end
    -- message last came, when the day was last looked at, and when it was last closed or given up.
    revision          bigint      not null,
    closing_revision  bigint      not null,
    examined_revision bigint      not null default 0,
    settled_revision  bigint      not null default 0,
    messages          bigint      not null,
    unsettled_since   timestamptz not null,
    last_message_at   timestamptz not null,
    closed            boolean     not null default false,
    note              text
);

create table job (
    id             bigint generated always as identity primary key,
    trade_date     date        not null,
    source         text        not null,
    state          text        not null check (state in ('queued', 'running', 'done', 'failed', 'missing')),
    attempts       integer     not null default 0,
    created_at     timestamptz not null default clock_timestamp(),
    not_before     timestamptz not null default clock_timestamp(),
    started_at     timestamptz,
    finished_at    timestamptz,
    worker         text,
    progress       text,
    error          text,
    bad_input      boolean     not null default false,
    snapshot_hash  text,
    models         text[]      not null default '{}',
    -- The stored version of each model, once the job is done.
    versions       integer[]   not null default '{}',
    setting_names  text[]      not null default '{}',
    setting_values text[]      not null default '{}',
    seed           bigint,
    previous_day   text,
    -- The snapshot as gzipped feed messages, until the job ends.
    quotes         bytea,
    check ((quotes is not null) = (state in ('queued', 'running')))
);
alter table job alter quotes set storage external;
create index job_by_day on job (trade_date, id);
create index job_unfinished on job (trade_date, id) where state in ('queued', 'running');
create unique index job_missing_once on job (trade_date) where state = 'missing';

-- The state of each day's files in the watched folder when they were last read.
create table watched_day (
    trade_date date primary key,
    signature  text not null
);

-- One row: the first day that the schedule answers for.
create table schedule (
    only_row  boolean primary key default true check (only_row),
    first_day date not null
);

create view job_status as
select id, trade_date, source, state, attempts, progress, error, worker, snapshot_hash, models, versions,
       created_at, started_at, finished_at,
       extract(epoch from finished_at - started_at)::float8 as seconds
from job;
comment on view job_status is 'Each job, and each trading day whose quotes never came.';

create view feed_status as
select trade_date, messages, last_message_at, closed, revision > settled_revision as waiting, note
from feed_day;
comment on view feed_status is 'What Kafka has brought for each day.';
