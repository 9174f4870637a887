// Reads a forward variance curve {t, value}: straight between its knots and flat outside them.

export function varianceAt({ t, value }, years) {
  const next = t.findIndex((knot) => knot > years);
  if (next === 0) return value[0];
  if (next < 0) return value.at(-1);
  return value[next - 1] + ((value[next] - value[next - 1]) * (years - t[next - 1])) / (t[next] - t[next - 1]);
}

/** The root of the curve's mean between two times. */
export function meanVol(curve, from, to) {
  const times = [from, ...curve.t.filter((knot) => knot > from && knot < to), to];
  const total = times.slice(1).reduce((sum, end, i) => sum + ((varianceAt(curve, times[i]) + varianceAt(curve, end)) / 2) * (end - times[i]), 0);
  return Math.sqrt(total / (to - from));
}

export const swapVol = (curve, years) => meanVol(curve, 0, years);
