// One model's score and parameters over time, beside the VIX level.
import { getAll } from '../api.js';
import { card } from '../card.js';
import { chart } from '../chart.js';
import { loadDay } from '../day.js';
import { daysBefore, epochSeconds, isoDate, plural } from '../format.js';
import { link } from '../route.js';
import { tableRows } from '../table.js';
import { choice, columns, message, note, toolbar } from '../widgets.js';

const RANGES = new Map([['3m', ['3 months', 92]], ['1y', ['1 year', 366]], ['5y', ['5 years', 1827]], ['all', ['All']]]);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

function everything(rows, names) {
  return tableRows([
    ...['date', 'model', 'version', 'status', 'vixIndex'].map((label) => ({ label, value: (row) => row[label] })),
    ...['score', 'spxRmse', 'vixRmse', 'futuresRmse'].map((label) => ({ label, value: (row) => row.fit[label] })),
    ...names.flatMap((name) => [
      { label: name, value: (row) => row.parameters[name] },
      { label: `${name} standard error`, value: (row) => row.estimates[name]?.standardError },
    ]),
  ], rows);
}

/** @param line {label, unit, decimals, colour, value(row), error(row), height} */
function historyChart(rows, line) {
  const points = rows.map((row) => [epochSeconds(row.date), line.value(row)]);
  const errors = rows.map((row) => line.error?.(row));
  const band = points.flatMap(([x, value], i) => (errors[i] == null ? [] : [[x, value - errors[i], value + errors[i]]]));
  return chart({
    x: { label: 'Date', dates: true },
    y: { label: line.label, unit: line.unit, decimals: line.decimals, margin: 1.25 * median(errors.filter((error) => error != null)) },
    height: line.height,
    legend: false,
    series: [
      { label: '± standard error', kind: 'band', ends: [`${line.label} less its standard error`, `${line.label} plus its standard error`], colour: line.colour, points: band },
      { label: line.label, colour: line.colour, dots: true, width: rows.length > 400 ? 1 : 1.5, points },
      { label: 'Flagged', kind: 'rings', colour: 'bad', points: points.filter((point, i) => rows[i].status !== 'passed') },
    ],
    empty: 'No day in this range has a value.',
    onPick: (seconds) => (location.hash = link('overview', { date: isoDate(seconds), model: rows[0].model })),
  });
}

export async function history({ date, query, models, colourOf }) {
  const model = query.model ?? (await loadDay(date)).bestModel;
  const range = RANGES.has(query.range) ? query.range : '1y';
  const days = RANGES.get(range)[1];
  const rows = await getAll('/calibrations', { model, from: days && daysBefore(date, days), to: date });
  const heading = toolbar(`History up to ${date}`,
    choice('Range', 'range', [...RANGES].map(([key, [label]]) => [key, label]), range),
    choice('Model', 'model', models.map((one) => one.name), model));
  if (!rows.length) return [heading, message('', `No run of ${model} is stored in this range. Choose another model or a longer range.`)];

  const colour = colourOf(model);
  const names = Object.keys(rows.at(-1).parameters);
  const specs = models.find((one) => one.name === model)?.parameters ?? [];
  const parameterCard = (name) => card({ title: [name, specs.find((spec) => spec.name === name)?.meaning].filter(Boolean).join(': ') },
    historyChart(rows, { label: name, colour, height: 160, value: (row) => row.parameters[name], error: (row) => row.estimates[name]?.standardError }));
  const flagged = rows.filter((row) => row.status !== 'passed').length;
  return [
    heading,
    note(`${plural(rows.length, 'day')}, ${flagged} flagged. Rings mark flagged days, and bands are ± one standard error. Click a day to open it; drag to zoom.`),
    columns('',
      card({ title: `Score, ${model}`, csv: () => everything(rows, names) },
        historyChart(rows, { label: 'Score', decimals: 2, colour, height: 190, value: (row) => row.fit.score })),
      card({ title: 'VIX' },
        historyChart(rows, { label: 'VIX', unit: 'index points', decimals: 2, colour: 'ink', height: 190, value: (row) => row.vixIndex }))),
    columns('fill', names.map(parameterCard)),
  ];
}
