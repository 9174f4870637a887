// The papers' asymptotic smiles and the variance products, for one stored run.
import { get, post } from '../api.js';
import { card } from '../card.js';
import { chart } from '../chart.js';
import { loadDay, modelChoice } from '../day.js';
import { el } from '../dom.js';
import { DAYS_A_YEAR, significant } from '../format.js';
import { table, tableRows, withUnit } from '../table.js';
import { seriesColour } from '../theme.js';
import { choice, columns, list, message, toolbar } from '../widgets.js';

/** Each of the API's units as the page shows it, with the factor between them. */
const UNITS = { vol: ['%', 100], years: ['days', DAYS_A_YEAR], points: ['index points', 1] };
const FIRST_COLOUR = 4;

function converted({ label, unit }) {
  const [shown, factor] = UNITS[unit] ?? [unit, 1];
  return { label, unit: shown, convert: (value) => (typeof value === 'number' ? value * factor : value) };
}

const text = (value) => (typeof value === 'string' ? value : significant(value));

function tableCard(result) {
  const all = result.columns.map((column, i) => {
    const { convert, ...heading } = converted(column);
    const value = (row) => convert(row[i]);
    return { ...heading, name: column.name, kind: typeof result.rows[0]?.[i] === 'string' ? null : 'number', value, show: (row) => text(value(row)) };
  });
  const numbers = table(all, result.rows, { tall: true });
  if (!result.plot.length) return card({ title: result.title, wide: true }, numbers);
  const [x] = all;
  const lines = all.filter((column) => result.plot.includes(column.name));
  const series = lines.map((line, i) => ({
    label: line.label,
    colour: seriesColour(FIRST_COLOUR + 5 * i),
    dashed: i % 2 === 1,
    width: 2,
    dots: result.rows.length < 15,
    points: result.rows.map((row) => [x.value(row), line.value(row)]),
  }));
  const y = { label: lines.length === 1 ? lines[0].label : lines[0].unit === UNITS.vol[0] ? 'Vol' : 'Value', unit: lines[0].unit };
  return card({ title: result.title, csv: () => tableRows(all, result.rows) },
    chart({ x, y, series, height: 260 }),
    el('details', {}, el('summary', {}, 'Numbers'), numbers));
}

const figuresCard = (figures) => card({ title: 'Figures' }, table([
  { label: 'Figure', kind: 'prose', value: (figure) => withUnit(converted(figure)) },
  { label: 'Value', kind: 'number', value: (figure) => converted(figure).convert(figure.value), show: (figure) => text(converted(figure).convert(figure.value)) },
], figures));

async function resultCards(request) {
  try {
    const result = await post('/analytics', request);
    return [
      result.warnings.length > 0 && el('div', { class: 'message warn' }, list(result.warnings)),
      columns('', result.tables.map(tableCard), result.figures.length > 0 && figuresCard(result.figures)),
    ];
  } catch (error) {
    // Parameters outside a formula's domain are an answer, and the choices above must stay.
    if (error.status !== 400) throw error;
    return message('warn', el('b', {}, 'This analysis does not apply to this run: '), error.message);
  }
}

export async function analytics({ date, query }) {
  const [day, catalogue] = await Promise.all([loadDay(date), get('/analytics')]);
  const runsFor = (analysis) => day.runs.filter((run) => analysis.models.includes(run.model));
  const offered = catalogue.filter((one) => runsFor(one).length);
  const mostGeneral = offered.toSorted((a, b) => b.models.length - a.models.length)[0];
  const analysis = offered.find((one) => one.name === query.analysis) ?? mostGeneral;
  // Most analyses belong to one family of models, so the model gives way to the analysis.
  const runs = runsFor(analysis);
  const run = runs.find((one) => one.model === query.model) ?? runs[0];
  return [
    toolbar(`Analytics on ${date}`, choice('Analysis', 'analysis', offered.map((one) => [one.name, one.title]), analysis.name), modelChoice({ runs }, run)),
    await resultCards({ analysis: analysis.name, run: { date, model: run.model, version: run.version } }),
  ];
}
