// A run's errors by expiry and moneyness, as a table that is coloured by its numbers.
import { expiryKey } from './day.js';
import { el } from './dom.js';
import { fixed, percent, signed } from './format.js';
import { linkWith } from './route.js';

const mid = (quote) => (quote.bidVol + quote.askVol) / 2;
const error = (quote) => percent(quote.modelVol - mid(quote));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function atmVol({ quotes, forward }) {
  const above = quotes.find((quote) => quote.strike >= forward) ?? quotes.at(-1);
  const below = quotes.findLast((quote) => quote.strike < forward) ?? above;
  const share = above === below ? 0 : Math.log(forward / below.strike) / Math.log(above.strike / below.strike);
  return mid(below) + share * (mid(above) - mid(below));
}

/** Each quote with its distance from the forward in standard deviations. */
function withMoneyness(smile) {
  const deviation = atmVol(smile) * Math.sqrt(smile.t);
  return smile.quotes.map((quote) => ({ ...quote, moneyness: Math.log(quote.strike / smile.forward) / deviation }));
}

function cell(quotes, fullScale) {
  if (!quotes.length) return el('td');
  const value = mean(quotes.map(error));
  const style = {
    '--colour': value < 0 ? 'var(--heat-low)' : 'var(--heat-high)',
    '--strength': `${Math.round(100 * Math.min(1, Math.abs(value) / fullScale))}%`,
  };
  return el('td', { class: 'cell', style }, signed(value, 1));
}

/**
 * @param options {name, chosen, fullScale}: the address's name for the expiry, the smile that it names, and the error
 *     in vol points that takes the strongest colour
 */
export function heatMap(smiles, { name, chosen, fullScale }) {
  const rows = smiles.map((smile) => ({ smile, quotes: withMoneyness(smile) }));
  const bucket = (quote) => Math.round(2 * quote.moneyness) / 2 + 0;
  const buckets = [...new Set(rows.flatMap((row) => row.quotes.map(bucket)))].sort((a, b) => a - b);
  const header = el('tr', {}, el('th', { scope: 'col' }, 'Expiry \\ z'),
    buckets.map((z) => el('th', { scope: 'col' }, fixed(z, Number.isInteger(z) ? 0 : 1))), el('th', { scope: 'col' }, 'RMSE'));
  const body = rows.map(({ smile, quotes }) => el('tr', {},
    el('th', { scope: 'row' }, el('a', { href: linkWith({ [name]: expiryKey(smile) }), 'aria-current': smile === chosen && 'true', onclick: () => scrollTo(0, 0) }, `${smile.expiry} ${smile.root}`)),
    buckets.map((z) => cell(quotes.filter((quote) => bucket(quote) === z), fullScale)),
    el('td', {}, fixed(Math.sqrt(mean(quotes.map((quote) => error(quote) ** 2))), 2))));
  const figure = el('div', { class: 'stack' },
    el('div', { class: 'scroll' }, el('table', { class: 'heat' }, el('thead', {}, header), el('tbody', {}, body))),
    el('p', { class: 'note heat-key' }, `model ${fullScale} vol points too low`, el('i'), `${fullScale} too high`));
  figure.csvRows = () => [
    ['Expiry', 'Root', 'Strike', 'z', 'Bid vol (%)', 'Ask vol (%)', 'Model vol (%)', 'Model minus mid (vol points)'],
    ...rows.flatMap(({ smile, quotes }) => quotes.map((quote) =>
      [smile.expiry, smile.root, quote.strike, quote.moneyness, ...[quote.bidVol, quote.askVol, quote.modelVol].map(percent), error(quote)])),
  ];
  return figure;
}
