// What was read on a day, what was set aside and why, and the jobs.
import { get, getAll, path } from '../api.js';
import { card } from '../card.js';
import { el } from '../dom.js';
import { count, DAYS_A_YEAR, instant, percent } from '../format.js';
import { choose, linkWith } from '../route.js';
import { table, tableRows } from '../table.js';
import { choice, columns, facts, list, message, note, toolbar } from '../widgets.js';
import { jobsCard, uploadCard } from './jobs.js';

const PAGE_ROWS = 100;

/** A path's last two parts, with the whole of it on hover. */
const fileName = (source) => el('abbr', { title: source }, source.replace(/^.+(\/[^/]+\/[^/]+)$/, '…$1'));

const REJECTION_COLUMNS = [
  { label: 'Reason', value: (row) => row.reason },
  { label: 'Source', value: (row) => row.source, show: (row) => fileName(row.source) },
  { label: 'Line', value: (row) => row.line, decimals: 0 },
  { label: 'Detail', kind: 'prose', value: (row) => row.detail },
];

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const counted = (label, value) => ({ label, value, kind: 'number', show: (row) => count(value(row)) });

function readCard(market, inputs) {
  const quotes = (smiles) => `${count(sum(smiles.map((smile) => smile.quotes.length)))} quotes on ${smiles.length} expiries`;
  return card({ title: 'What was read', note: 'A smile keeps the out-of-the-money side of each strike.' },
    table([{ label: 'Source', kind: 'prose', value: (row) => row.source, show: (row) => fileName(row.source) }, counted('Rows', (row) => row.rows), counted('Set aside', (row) => row.rejected)], inputs.sources, { tall: true }),
    facts([['Valued at', instant(market.valuationTime)], ['SPX smiles', quotes(market.spx)], ['VIX smiles', quotes(market.vix)]]));
}

const reasonsCard = ({ reasons }) => card({ title: 'What was set aside, and why' },
  reasons.length === 0 ? note('No row was set aside.') : table([
    { label: 'Reason', value: (row) => row.reason, show: (row) => el('a', { href: linkWith({ reason: row.reason, offset: null }) }, row.reason) },
    counted('Rows', (row) => row.rows),
    { label: 'Meaning', kind: 'prose', value: (row) => row.meaning },
  ], reasons));

function rejectionsCard(rows, { reasons }, { date, reason, offset }) {
  const total = sum(reasons.filter((row) => !reason || row.reason === reason).map((row) => row.rows));
  const turn = (id, label, to, disabled) => el('button', { id, type: 'button', class: 'small', disabled, onclick: () => choose({ offset: to || null }) }, label);
  return card({
    title: 'Rows set aside',
    controls: choice('Reason', 'reason', [['', 'All'], ...reasons.map((row) => row.reason)], reason ?? '', (value) => choose({ reason: value, offset: null })),
    csv: async () => tableRows(REJECTION_COLUMNS, await getAll(path`/markets/${date}/rejections`, { reason })),
  },
  table(REJECTION_COLUMNS, rows, { tall: true }),
  el('div', { class: 'toolbar' },
    turn('earlier-rows', 'Previous', Math.max(0, offset - PAGE_ROWS), offset === 0),
    turn('later-rows', 'Next', offset + PAGE_ROWS, offset + PAGE_ROWS >= total),
    note(rows.length ? `Rows ${count(offset + 1)} to ${count(offset + rows.length)} of ${count(total)}` : 'No rows')));
}

const expiriesCard = (market) => card({ title: 'Expiries kept' }, table([
  { label: 'Root', value: (smile) => smile.root },
  { label: 'Expiry', value: (smile) => smile.expiry },
  { label: 'Time to expiry', unit: 'days', value: (smile) => smile.t * DAYS_A_YEAR, decimals: 2 },
  { label: 'Forward', unit: 'index points', value: (smile) => smile.forward, decimals: 2 },
  { label: 'Forward from', value: (smile) => smile.forwardSource },
  { label: 'ATM vol', unit: '%', value: (smile) => percent(smile.atmVol), decimals: 2 },
  counted('Quotes', (smile) => smile.quotes.length),
], [...market.spx, ...market.vix], { tall: true }));

async function dayCards({ date, query }) {
  const page = { date, reason: query.reason, offset: Number(query.offset) || 0 };
  const [market, inputs, rows] = await Promise.all([
    get(path`/markets/${date}`),
    get(path`/markets/${date}/inputs`),
    get(path`/markets/${date}/rejections`, { reason: page.reason, offset: page.offset, limit: PAGE_ROWS }),
  ]);
  return {
    summary: [readCard(market, inputs), reasonsCard(inputs)],
    details: [
      market.warnings.length > 0 && card({ title: 'Warnings' }, list(market.warnings)),
      inputs.reasons.length > 0 && rejectionsCard(rows, inputs, page),
      expiriesCard(market),
    ],
  };
}

export async function data(context) {
  const { date, days, status } = context;
  const [jobs, day] = await Promise.all([jobsCard(context.query.state), days.includes(date) ? dayCards(context) : null]);
  return [
    toolbar(date ? `Data of ${date}` : 'Data'),
    day ? columns('', day.summary) : message('', 'No quotes are stored for this day. Upload its files to calibrate it.'),
    columns('aside', uploadCard(status, jobs.refresh), jobs),
    day?.details,
  ];
}
