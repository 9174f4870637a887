// A table from column descriptions.
import { el } from './dom.js';
import { fixed, MISSING } from './format.js';

export const withUnit = ({ label, unit }) => (unit ? `${label} (${unit})` : label);

function text(column, row) {
  if (column.show) return column.show(row);
  const value = column.value(row);
  return column.decimals == null ? (value ?? MISSING) : fixed(value, column.decimals);
}

const alignment = (column) => (column.decimals != null ? 'number' : column.kind);

/** The header and the unrounded values, for a CSV file. */
export function tableRows(columns, rows) {
  const saved = columns.filter((column) => column.value);
  return [saved.map(withUnit), ...rows.map((row) => saved.map((column) => column.value(row)))];
}

/**
 * @param columns each {label, unit, value(row), show(row), decimals, kind: 'number' | 'prose' | 'wraps', csvOnly}.
 *     `value` goes to the CSV file; the page has `show`, or else the value
 * @param options {rowClass(row), tall}; a tall table scrolls under its header
 */
export function table(columns, rows, { rowClass, tall } = {}) {
  const shown = columns.filter((column) => !column.csvOnly);
  const header = shown.map((column) =>
    el('th', { scope: 'col', class: alignment(column) }, column.label, column.unit && el('small', {}, column.unit)));
  const body = rows.map((row) =>
    el('tr', { class: rowClass?.(row) }, shown.map((column) => el('td', { class: alignment(column) }, text(column, row)))));
  const box = el('div', { class: tall ? 'scroll tall' : 'scroll', tabindex: tall && 0 },
    el('table', {}, el('thead', {}, el('tr', {}, header)), el('tbody', {}, body)));
  box.csvRows = () => tableRows(columns, rows);
  return box;
}
