// Numbers and dates as text. A missing value is a dash, never a zero.

export const MISSING = '–';
export const DAYS_A_YEAR = 365;

export function fixed(value, decimals) {
  if (!Number.isFinite(value)) return MISSING;
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

export function signed(value, decimals) {
  const text = fixed(value, decimals);
  return value > 0 && Number(text) !== 0 ? `+${text}` : text;
}

/** The decimals that show a value to the given number of significant digits. */
export function decimalsOf(value, digits = 4) {
  if (!value) return digits - 1;
  return Math.min(digits + 2, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));
}

export function significant(value, digits = 4) {
  if (value && Math.abs(value) < 1e-4) return value.toExponential(digits - 2).replace(/^-/, '−');
  return fixed(value, decimalsOf(value, digits));
}

/** A decimal as a number of percent or vol points. */
export const percent = (decimal) => (decimal == null ? null : 100 * decimal);

export const count = (value) => value.toLocaleString('en-US');

export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

export const instant = (iso) => (iso ? `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC` : MISSING);

export const epochSeconds = (date) => Date.parse(date) / 1000;

export const isoDate = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 10);

export const daysBefore = (date, days) => isoDate(epochSeconds(date) - days * 86400);

export const daysBetween = (from, to) => (epochSeconds(to) - epochSeconds(from)) / 86400;
