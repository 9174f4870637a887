// A day's runs, the difference between two, where they came from, and approval.
import { get, path, post } from '../api.js';
import { card } from '../card.js';
import { chosenRun, loadDay, loadRun } from '../day.js';
import { el, fill } from '../dom.js';
import { decimalsOf, fixed, instant, MISSING, percent, signed } from '../format.js';
import { link, linkWith, redraw, remember } from '../route.js';
import { withToken } from '../states.js';
import { table } from '../table.js';
import { badge, choice, columns, dot, facts, field, list, message, note, stack, toolbar } from '../widgets.js';

const FIT_ROWS = [['score', 'Score', 1], ['spxRmse', 'SPX RMSE (vol points)', 100], ['vixRmse', 'VIX RMSE (vol points)', 100], ['futuresRmse', 'Futures RMSE (index points)', 1]];

const standing = (run) => (run.approved ? 'approved' : run.official ? 'official' : null);

const runsCard = (runs, chosen, { colourOf }) => card(
  { title: 'Runs of this day', note: 'The official run of a model is the version approved last, or the newest while none is approved.' },
  table([
    { label: 'Model', value: (run) => run.model, show: (run) => [dot(colourOf(run.model)), run.model] },
    { label: 'Version', value: (run) => run.version, show: (run) => el('a', { href: linkWith({ model: run.model, version: run.version, from: null }) }, `v${run.version}`) },
    { label: 'Standing', value: standing, show: (run) => (standing(run) ? badge(standing(run)) : MISSING) },
    { label: 'Gates', value: (run) => run.status, show: (run) => badge(run.status) },
    { label: 'Score', value: (run) => run.fit.score, decimals: 2 },
    { label: 'Stored', value: (run) => run.storedAt, show: (run) => instant(run.storedAt) },
    { label: 'Quotes', value: (run) => run.snapshotHash, show: (run) => el('code', {}, run.snapshotHash.slice(0, 8)) },
    { label: 'Seed', value: (run) => run.seed, decimals: 0 },
  ], runs, { rowClass: (run) => run.model === chosen.model && run.version === chosen.version && 'chosen', tall: true }));

function differenceCard(diff, run, others) {
  const title = `Difference, ${run.model}`;
  if (!diff) return card({ title }, note('This model has one version on this day. A rerun with other quotes, settings or seed makes the next.'));
  const scaled = (name, move, scale) => ({ name, ...Object.fromEntries(['from', 'to', 'change'].map((key) => [key, move[key] == null ? null : move[key] * scale])) });
  const rows = [
    ...Object.entries(diff.parameters).map(([name, move]) => ({ name, ...move })),
    ...FIT_ROWS.map(([key, name, scale]) => scaled(name, diff.fit[key], scale)),
    ...Object.entries(diff.varianceSwapVols).map(([tenor, move]) => scaled(`Variance swap vol, ${tenor} (%)`, move, 100)),
  ];
  const number = (label, key, format) => ({ label, kind: 'number', value: (row) => row[key], show: (row) => format(row[key], decimalsOf(row.to)) });
  const settings = Object.entries(diff.settings).map(([name, { from, to }]) => `${name}: ${from ?? MISSING} → ${to ?? MISSING}`);
  const causes = [
    diff.sameQuotes ? 'The quotes are the same.' : 'The quotes differ.',
    ...['seed', 'codeVersion'].filter((key) => diff.from[key] !== diff.to[key]).map((key) => `${key}: ${diff.from[key]} → ${diff.to[key]}`),
    ...settings,
  ];
  return card({ title, controls: choice(`v${run.version} against`, 'from', others.map((one) => [one.version, `v${one.version}`]), diff.from.version) },
    table([
      { label: 'Figure', value: (row) => row.name },
      number(`v${diff.from.version}`, 'from', fixed),
      number(`v${diff.to.version}`, 'to', fixed),
      number('Change', 'change', signed),
      { label: 'In s.e.', value: (row) => row.standardErrors, decimals: 1 },
    ], rows),
    list(causes));
}

function provenanceCard(run) {
  const { diagnostics, previous } = run;
  const errors = (error) => `SPX ${fixed(percent(error.spxVol), 3)}, VIX ${fixed(percent(error.vixVol), 3)} vol points`;
  const share = (value) => (value == null ? MISSING : `${fixed(percent(value), 0)}%`);
  const pairs = [
    ['Stored', instant(run.storedAt)],
    ['Quotes’ hash', run.snapshotHash],
    ['Code version', run.codeVersion],
    ['Seed', String(run.seed)],
    ['Started from', previous ? `${previous.date} v${previous.version}` : 'no earlier day'],
    ['Inside bid and ask', `SPX ${share(diagnostics.spxInsideSpread)}, VIX ${share(diagnostics.vixInsideSpread)} of core quotes`],
    ['Monte Carlo error', errors(diagnostics.monteCarloError)],
    ['Time step error', errors(diagnostics.stepError)],
    ...run.stages.map((stage) => [`Stage: ${stage.name}`, `score ${fixed(stage.score, 2)}, ${fixed(stage.seconds, 1)} s`]),
  ];
  const settings = Object.entries(run.settings);
  return card({ title: `Provenance, ${run.model} v${run.version}`, csv: () => [['Name', 'Value'], ...pairs, ...settings] },
    facts(pairs),
    el('details', {}, el('summary', {}, `Settings (${settings.length})`), facts(settings)),
    previous && note(el('a', { href: link('versions', previous) }, 'Open the run that it started from')));
}

function approvalCard(run, versions) {
  const report = el('div', { role: 'status' });
  const submit = el('button', { type: 'submit' }, `Approve ${run.model} v${run.version}`);
  const approve = async (event) => {
    event.preventDefault();
    const approval = { version: run.version, ...Object.fromEntries(new FormData(event.target)) };
    submit.disabled = true;
    try {
      await withToken(() => post(path`/calibrations/${run.date}/${run.model}/approvals`, approval));
      remember({ date: run.date, model: run.model, version: run.version });
      redraw();
    } catch (error) {
      fill(report, message('bad', error.message));
      submit.disabled = false;
    }
  };
  const approvals = versions.flatMap(({ version, approvals: given }) => given.map((one) => ({ version, ...one })))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return card({ title: 'Approval', note: 'An approval is kept for good. Approving another version makes that one official instead.' },
    approvals.length > 0 && table([
      { label: 'Version', value: (row) => row.version, show: (row) => `v${row.version}` },
      { label: 'When', value: (row) => row.at, show: (row) => instant(row.at) },
      { label: 'Who', value: (row) => row.by, csvOnly: true },
      { label: 'Why', value: (row) => row.reason, csvOnly: true },
      { label: 'Who and why', kind: 'prose', show: (row) => [el('b', {}, row.by), ': ', row.reason] },
    ], approvals),
    run.failedGates.length > 0 && el('div', { class: 'message warn' }, el('b', {}, 'This run is flagged.'), list(run.failedGates)),
    el('form', { id: 'approval', onsubmit: approve },
      field('Your name', { name: 'by', required: true, maxlength: 200 }),
      field('Reason', { name: 'reason', required: true, maxlength: 2000 }),
      submit),
    report);
}

export async function versions(context) {
  const { date, query } = context;
  const day = await loadDay(date);
  const official = chosenRun(day, query);
  const [run, ...byModel] = await Promise.all([
    loadRun(date, { model: official.model, version: query.version ?? official.latestVersion }),
    ...day.runs.map(({ model }) => get(path`/calibrations/${date}/${model}/versions`)),
  ]);
  const own = byModel.flat().filter((one) => one.model === run.model);
  const others = own.filter((one) => one.version !== run.version);
  const from = query.from ?? (others.findLast((one) => one.version < run.version) ?? others[0])?.version;
  const diff = from && (await get(path`/calibrations/${date}/${run.model}/diff`, { from, to: run.version }));
  return [
    toolbar(`Versions of ${date}`),
    runsCard(byModel.flat(), run, context),
    columns('', stack(approvalCard(run, own), differenceCard(diff, run, others)), stack(provenanceCard(run))),
  ];
}
