// Saves rows as a CSV file.
import { el } from './dom.js';

function cell(value) {
  if (value == null) return '';
  if (typeof value === 'number') return Number.isFinite(value) ? String(Number(value.toPrecision(15))) : '';
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : String(value);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Downloads the rows, the first of which is the header. */
export function saveCsv(title, rows) {
  // The byte-order mark tells Excel that the file is UTF-8.
  const text = `\ufeff${rows.map((row) => row.map(cell).join(',')).join('\r\n')}\r\n`;
  const href = URL.createObjectURL(new Blob([text], { type: 'text/csv' }));
  const name = title.toLowerCase().replaceAll('ξ', 'xi').replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '');
  el('a', { href, download: `${name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
