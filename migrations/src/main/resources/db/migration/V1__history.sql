-- Snapshots, markets, runs and approvals. All are append-only. Tables have singular names and are internal;
-- the views at the end are the interface for analysts. Arrays in one row that share a prefix run in parallel.
-- Vols are decimals, strikes and forwards index points, and years ACT/365.

create table snapshot (
    id             bigint      generated always as identity primary key,
    trade_date     date        not null,
    valuation_time timestamptz not null,
    content_hash   text        not null unique,
    source_names   text[]      not null,
    source_rows    integer[]   not null,
    -- Gzipped JSON that names its own format: every raw quote, column by column.
    content        bytea       not null
);
alter table snapshot alter content set storage external;

-- A snapshot has several markets only if releases clean it differently.
create table market (
    id                bigint      generated always as identity primary key,
    snapshot_id       bigint      not null references snapshot,
    trade_date        date        not null,
    valuation_time    timestamptz not null,
    vix_index         float8,
    essvi_rmse        float8      not null,
    essvi_global_rmse float8      not null,
    rejected_count    integer     not null,
    unique (id, trade_date)
);
create index market_by_snapshot on market (snapshot_id);

-- The bulky part of a market, apart so that history reads narrow rows.
create table market_detail (
    market_id           bigint    primary key references market,
    essvi_global_names  text[]    not null,
    essvi_global_values float8[]  not null,
    slice_years         float8[]  not null,
    slice_thetas        float8[]  not null,
    slice_rhos          float8[]  not null,
    slice_phis          float8[]  not null,
    swap_years          float8[]  not null,
    swap_vols           float8[]  not null,
    swap_essvi_vols     float8[]  not null,
    xi0_years           float8[]  not null,
    xi0_values          float8[]  not null,
    essvi_xi0_years     float8[]  not null,
    essvi_xi0_values    float8[]  not null,
    gap_expiries        date[]    not null,
    gap_years           float8[]  not null,
    gap_from_spx        float8[]  not null,
    gap_from_vix        float8[]  not null,
    rejected_reasons    text[]    not null,
    rejected_counts     integer[] not null,
    warnings            text[]    not null,
    -- Gzipped JSON that names its own format: each row that was set aside.
    rejections          bytea     not null
);
alter table market_detail alter rejections set storage external;

create table market_smile (
    market_id      bigint   not null references market,
    underlying     text     not null,
    position       integer  not null check (position >= 1),
    root           text     not null,
    expiry         date     not null,
    years          float8   not null,
    forward        float8   not null,
    forward_source text     not null,
    discount       float8   not null,
    atm_vol        float8,
    quote_strikes  float8[] not null,
    quote_bid_vols float8[] not null,
    quote_ask_vols float8[] not null,
    primary key (market_id, underlying, position),
    check (cardinality(quote_bid_vols) = cardinality(quote_strikes)
        and cardinality(quote_ask_vols) = cardinality(quote_strikes))
);

create table run (
    id                        bigint      generated always as identity primary key,
    trade_date                date        not null,
    model                     text        not null,
    version                   integer     not null check (version >= 1),
    stored_at                 timestamptz not null,
    market_id                 bigint      not null,
    previous_run_id           bigint      references run,
    seed                      bigint      not null,
    code_version              text        not null,
    score                     float8      not null check (score >= 0 and score < 'infinity'),
    spx_rmse                  float8      not null,
    vix_rmse                  float8,
    futures_rmse              float8,
    failed_gates              text[]      not null,
    parameter_names           text[]      not null,
    parameter_values          float8[]    not null check (not parameter_values && '{NaN,infinity,-infinity}'),
    parameter_standard_errors float8[]    not null,
    -- One parameter's flags are joined by commas.
    parameter_flags           text[]      not null,
    unique (trade_date, model, version),
    foreign key (market_id, trade_date) references market (id, trade_date),
    check (cardinality(parameter_values) = cardinality(parameter_names)
        and cardinality(parameter_standard_errors) = cardinality(parameter_names)
        and cardinality(parameter_flags) = cardinality(parameter_names))
);
create index run_by_time on run (stored_at);

create table run_detail (
    run_id                   bigint   primary key references run,
    setting_names            text[]   not null,
    setting_values           text[]   not null,
    xi0_years                float8[] not null,
    xi0_values               float8[] not null,
    xi0_correction_rms       float8   not null,
    xi0_correction_max       float8   not null,
    spx_inside_spread        float8   not null,
    vix_inside_spread        float8,
    spx_monte_carlo_error    float8   not null,
    vix_monte_carlo_error    float8,
    future_monte_carlo_error float8,
    spx_step_error           float8   not null,
    vix_step_error           float8,
    future_step_error        float8,
    warnings                 text[]   not null
);

create table run_stage (
    run_id                   bigint   not null references run,
    position                 integer  not null check (position >= 1),
    name                     text     not null,
    score                    float8   not null,
    seconds                  float8   not null,
    parameter_names          text[]   not null,
    parameter_values         float8[] not null,
    target_underlyings       text[]   not null,
    target_expiries          date[]   not null,
    target_years             float8[] not null,
    target_market_levels     float8[] not null,
    target_market_skews      float8[] not null,
    target_market_curvatures float8[] not null,
    target_model_levels      float8[] not null,
    target_model_skews       float8[] not null,
    target_model_curvatures  float8[] not null,
    primary key (run_id, position)
);

-- Strikes, bids and asks stand once, in market_smile; a run points into its arrays, counting from 1.
create table run_smile (
    run_id           bigint    not null references run,
    underlying       text      not null,
    position         integer   not null check (position >= 1),
    market_id        bigint    not null,
    market_position  integer   not null,
    model_forward    float8    not null,
    rmse             float8,
    inside_spread    integer   not null,
    quote_positions  integer[] not null,
    quote_model_vols float8[]  not null,
    primary key (run_id, underlying, position),
    foreign key (market_id, underlying, market_position) references market_smile,
    check (cardinality(quote_model_vols) = cardinality(quote_positions))
);

create table approval (
    approved_at timestamptz primary key,
    trade_date  date        not null,
    model       text        not null,
    version     integer     not null,
    approved_by text        not null check (btrim(approved_by) <> ''),
    reason      text        not null check (btrim(reason) <> ''),
    foreign key (trade_date, model, version) references run (trade_date, model, version)
);
create index approval_by_day on approval (trade_date, model);

-- Every writer of runs or approvals calls this first and stamps its rows with the result. Writers take turns until
-- they commit, so stamps rise in the order of commits, even if the clock is set back.
create function begin_history_write() returns timestamptz language plpgsql as $$
begin
    perform pg_advisory_xact_lock(7000, 1);
    return greatest(
        clock_timestamp(),
        (select max(stored_at) from run) + interval '1 microsecond',
        (select max(approved_at) from approval) + interval '1 microsecond');
end $$;

-- Returns once all that is already stamped is visible, after which an answer as of a past instant never changes.
create function await_history_writes() returns void language sql as $$
    select pg_advisory_xact_lock_shared(7000, 1)
$$;

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception 'stored history is never changed or deleted (% on %)', tg_op, tg_table_name
        using errcode = 'restrict_violation';
end $$;

-- The parts of a run or a market may be added only by the transaction that adds the whole.
create function refuse_late_part() returns trigger language plpgsql as $$
declare
    late boolean;
begin
    execute format(
        'select exists (select from added join %I.%I whole on whole.id = added.%I'
        ' where not whole.xmin = pg_current_xact_id()::xid)',
        tg_table_schema, tg_argv[0], tg_argv[0] || '_id') into late;
    if late then
        raise exception 'stored history is never changed or deleted (late INSERT on %)', tg_table_name
            using errcode = 'restrict_violation';
    end if;
    return null;
end $$;

do $$
declare
    name text;
begin
    foreach name in array array['snapshot', 'market', 'market_detail', 'market_smile', 'run', 'run_detail',
                                'run_stage', 'run_smile', 'approval'] loop
        execute format('create trigger append_only before update or delete or truncate on %I'
                       ' for each statement execute function refuse_change()', name);
        if name like '%\_%' then
            execute format('create trigger written_whole after insert on %I referencing new table as added'
                           ' for each statement execute function refuse_late_part(%L)',
                           name, split_part(name, '_', 1));
        end if;
    end loop;
end $$;

create view official_periods as
select run_id, trade_date, model, version, approved, official_from,
       lead(official_from) over (partition by trade_date, model order by official_from, version) as official_until
from (
    select *, bool_or(approved) over (partition by trade_date, model order by official_from, version) as ever_approved
    from (
        select id as run_id, trade_date, model, version, false as approved, stored_at as official_from
        from run
        union all
        select run.id, trade_date, model, version, true, approval.approved_at
        from approval join run using (trade_date, model, version)
    ) event
) event
where approved or not ever_approved;
comment on view official_periods is
    'When each version was the official one: the last approved, or the newest while none is approved.';

create view run_versions as
select run.id as run_id, run.trade_date, run.model, run.version,
       run.version = coalesce(
           last_approved.version,
           (select max(sibling.version) from run sibling
            where sibling.trade_date = run.trade_date and sibling.model = run.model)) as official,
       run.version is not distinct from last_approved.version as approved,
       case when cardinality(run.failed_gates) = 0 then 'passed' else 'flagged' end as status,
       run.failed_gates, run.score, run.spx_rmse, run.vix_rmse, run.futures_rmse, market.vix_index,
       detail.spx_inside_spread, detail.vix_inside_spread, detail.xi0_correction_rms, detail.xi0_correction_max,
       (select sum(seconds) from run_stage where run_stage.run_id = run.id) as seconds,
       run.stored_at, run.seed, run.code_version,
       jsonb_object(detail.setting_names, detail.setting_values) as settings,
       snapshot.content_hash as snapshot_hash,
       previous.trade_date as previous_trade_date, previous.version as previous_version,
       run.market_id
from run
-- Index look-ups for each run, not a join to official_periods, which would be worked out for all days first.
left join lateral (
    select (array_agg(approval.version order by approval.approved_at desc))[1] as version
    from approval
    where approval.trade_date = run.trade_date and approval.model = run.model
) last_approved on true
-- The planner drops each of these joins when no column of it is asked for.
left join run_detail detail on detail.run_id = run.id
left join market on market.id = run.market_id
left join snapshot on snapshot.id = market.snapshot_id
left join run previous on previous.id = run.previous_run_id;
comment on view run_versions is 'Every stored run, with its fit and provenance.';

create view official_runs as
select * from run_versions where official;
comment on view official_runs is 'One run for each day and model.';

create view run_parameters as
select v.run_id, v.trade_date, v.model, v.version, v.official, v.status,
       p.name as parameter, p.value, p.standard_error, string_to_array(coalesce(p.flags, ''), ',') as flags
from run_versions v
join run on run.id = v.run_id
cross join unnest(run.parameter_names, run.parameter_values, run.parameter_standard_errors, run.parameter_flags)
    as p (name, value, standard_error, flags);
comment on view run_parameters is 'Each parameter of each run.';

create view run_curves as
select v.run_id, v.trade_date, v.model, v.version, v.official, knot.years, knot.forward_variance
from run_versions v
join run_detail detail on detail.run_id = v.run_id
cross join unnest(detail.xi0_years, detail.xi0_values) as knot (years, forward_variance);
comment on view run_curves is 'The knots of the forward variance curve that each run priced with.';

create view run_atm_shapes as
select v.run_id, v.trade_date, v.model, v.version, v.official, stage.name as stage, target.*
from run_versions v
join run_stage stage on stage.run_id = v.run_id
cross join unnest(stage.target_underlyings, stage.target_expiries, stage.target_years,
                  stage.target_market_levels, stage.target_market_skews, stage.target_market_curvatures,
                  stage.target_model_levels, stage.target_model_skews, stage.target_model_curvatures)
    as target (underlying, expiry, years, market_level, market_skew, market_curvature,
               model_level, model_skew, model_curvature);
comment on view run_atm_shapes is 'ATM level, skew and curvature of market and model, by stage and expiry.';

create view run_expiries as
select v.run_id, v.trade_date, v.model, v.version, v.official,
       smile.underlying, smile.root, smile.expiry, smile.years, smile.forward, fit.model_forward, fit.rmse,
       cardinality(fit.quote_positions) as quotes, fit.inside_spread as quotes_inside_spread
from run_versions v
join run_smile fit on fit.run_id = v.run_id
join market_smile smile
    on (smile.market_id, smile.underlying, smile.position) = (fit.market_id, fit.underlying, fit.market_position);
comment on view run_expiries is 'The fit of each run by expiry.';

create view run_quotes as
select v.run_id, v.trade_date, v.model, v.version, v.official,
       smile.underlying, smile.root, smile.expiry, smile.years, smile.forward,
       quote.strike, quote.bid_vol, quote.ask_vol, quote.model_vol
from run_versions v
join run_smile fit on fit.run_id = v.run_id
join market_smile smile
    on (smile.market_id, smile.underlying, smile.position) = (fit.market_id, fit.underlying, fit.market_position)
cross join lateral (
    select *
    from unnest(fit.quote_positions, fit.quote_model_vols) as fitted (position, model_vol)
    join unnest(smile.quote_strikes, smile.quote_bid_vols, smile.quote_ask_vols)
        with ordinality as quoted (strike, bid_vol, ask_vol, position) using (position)
) quote;
comment on view run_quotes is 'Each core quote beside the vol of each run.';

create view market_days as
select day.trade_date, day.market_id, market.valuation_time, market.vix_index, market.essvi_rmse,
       (select sum(count) from unnest(snapshot.source_rows) as count) as rows_read,
       market.rejected_count as rows_rejected, detail.warnings, snapshot.content_hash as snapshot_hash
from (select distinct on (trade_date) trade_date, market_id from run order by trade_date, id desc) day
left join market on market.id = day.market_id
left join market_detail detail on detail.market_id = day.market_id
left join snapshot on snapshot.id = market.snapshot_id;
comment on view market_days is 'The market of each day''s newest run.';

create view market_expiries as
select day.trade_date, smile.underlying, smile.root, smile.expiry, smile.years, smile.forward,
       smile.forward_source, smile.discount, smile.atm_vol, cardinality(smile.quote_strikes) as quotes,
       case when smile.underlying = 'SPX' then detail.swap_vols[smile.position] end as variance_swap_vol
from market_days day
join market_smile smile on smile.market_id = day.market_id
join market_detail detail on detail.market_id = day.market_id;
comment on view market_expiries is 'Each day''s forwards, ATM vols and variance swaps.';

create view market_rejections as
select day.trade_date, rejected.reason, rejected.count as rows_rejected
from market_days day
join market_detail detail on detail.market_id = day.market_id
cross join unnest(detail.rejected_reasons, detail.rejected_counts) as rejected (reason, count);
comment on view market_rejections is 'How many rows each day set aside, by reason.';

create view run_approvals as
select run.id as run_id, run.trade_date, run.model, run.version,
       approval.approved_at, approval.approved_by, approval.reason
from approval join run using (trade_date, model, version);
comment on view run_approvals is 'Who approved which version, when and why.';
