// A titled box around one figure, whose data it offers as CSV.
import { saveCsv } from './csv.js';
import { el } from './dom.js';
import { note } from './widgets.js';

/**
 * @param heading {title, icon, controls, note, wide, csv}; `csv` gives the rows to save, where they are not the figure's own
 * @param content nodes; the first with a `csvRows` method is the figure
 */
export function card(heading, ...content) {
  const figure = content.find((node) => node?.csvRows);
  const rows = heading.csv ?? (figure && (() => figure.csvRows()));
  const save = async () => saveCsv(`${document.title.replace(/ · roughcal$/, '')} ${heading.title}`, await rows());
  const download = rows && el('button', { type: 'button', class: 'small csv', 'aria-label': `Download CSV: ${heading.title}`, onclick: save }, 'CSV');
  return el('section', { class: heading.wide ? 'card wide' : 'card' },
    el('header', {}, el('h2', {}, heading.icon, heading.title), heading.controls, download),
    content,
    heading.note && note(heading.note));
}
