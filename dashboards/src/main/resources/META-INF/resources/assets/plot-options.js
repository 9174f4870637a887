// Turns a chart's description into uPlot's data and options.
import { isoDate } from './format.js';
import { withUnit } from './table.js';
import { paint } from './theme.js';

const DAY = 86400;
const DATE_STEPS = [1, 2, 3, 7, 15, 30, 60, 90, 180, 365, 730, 1825].map((days) => days * DAY);
const FONT = '11.5px -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif';
const LOGARITHMIC = 3;
const MOST_POINTS_WITH_DOTS = 40;

/** Whether a series has a low and a high value at each x. */
export const isInterval = (series) => series.kind === 'range' || series.kind === 'band';

/** One column of x values, then one column for each line and two for each interval; `owners` names their series. */
export function alignedData(allSeries) {
  const xs = [...new Set(allSeries.flatMap((series) => series.points.map(([x]) => x)))].sort((a, b) => a - b);
  const position = new Map(xs.map((x, index) => [x, index]));
  const data = [xs];
  const owners = [null];
  for (const series of allSeries) {
    for (const part of isInterval(series) ? [1, 2] : [1]) {
      const column = new Array(xs.length).fill(null);
      series.points.forEach((point) => (column[position.get(point[0])] = Number.isFinite(point[part]) ? point[part] : null));
      data.push(column);
      owners.push(series);
    }
  }
  return { data, owners };
}

/** Bars from the previous column's values to this one's. Their caps keep a tight market visible. */
function bars(plot, column, first, last) {
  const stroke = new Path2D();
  const cap = (last - first > MOST_POINTS_WITH_DOTS * 2 ? 1 : 3) * devicePixelRatio;
  for (let i = first; i <= last; i++) {
    if (plot.data[column][i] == null) continue;
    const x = plot.valToPos(plot.data[0][i], 'x', true);
    const [low, high] = [column - 1, column].map((side) => plot.valToPos(plot.data[side][i], 'y', true));
    stroke.moveTo(x, low);
    stroke.lineTo(x, high);
    for (const y of [low, high]) {
      stroke.moveTo(x - cap, y);
      stroke.lineTo(x + cap, y);
    }
  }
  return { stroke };
}

function columnOptions(series, isLow) {
  const colour = paint(series.colour);
  const none = () => null;
  const dots = (size) => ({ show: true, size, fill: colour, stroke: colour });
  switch (series.kind) {
    case 'range':
      return { stroke: colour, width: 1, paths: isLow ? none : bars, points: { show: false } };
    case 'band':
      // A parameter that the data cannot identify has a band so wide that it would flatten the line.
      return { stroke: colour, width: 0, auto: false, points: { show: false } };
    case 'points':
      return { stroke: colour, paths: none, points: dots(7) };
    case 'rings':
      return { stroke: colour, paths: none, points: { ...dots(series.points.length > 100 ? 5 : 10), width: 1.5, fill: '#0000' } };
    default: {
      const dotted = series.dots && series.points.length <= MOST_POINTS_WITH_DOTS;
      return {
        stroke: colour,
        width: series.width ?? 1.5,
        dash: series.dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : undefined,
        spanGaps: true,
        points: dotted || series.points.length === 1 ? dots(5) : { show: false },
      };
    }
  }
}

function padded(min, max, share, least = 0) {
  if (min == null) return [0, 1];
  const margin = Math.max(least, (max - min) * share) || Math.abs(max) * 0.05 || 1;
  return [min - margin, max + margin];
}

/** Ticks with as many decimals as their spacing needs. */
function tickLabels(plot, ticks, axis, space, step) {
  let decimals = 0;
  while (decimals < 10 && Math.abs(step * 10 ** decimals - Math.round(step * 10 ** decimals)) > 1e-6 * step * 10 ** decimals) decimals++;
  return ticks.map((tick) => tick.toFixed(decimals).replace('-', '−'));
}

function axisOptions(axis) {
  return {
    label: withUnit(axis),
    labelSize: 18,
    labelFont: FONT,
    font: FONT,
    stroke: paint('muted'),
    grid: { stroke: paint('grid'), width: 1 },
    ticks: { show: false },
    values: tickLabels,
  };
}

export function plotOptions({ x, y }, owners) {
  const isLow = (column) => owners[column + 1] === owners[column];
  const dateTicks = { incrs: DATE_STEPS, space: 85, values: (plot, ticks) => ticks.map(isoDate) };
  const labelWidth = (plot, labels) => 12 + 6.6 * Math.max(2, ...(labels ?? []).map((label) => label.length));
  const logTicks = { splits: (plot, axis, min, max) => x.logTicks.filter((tick) => tick >= min && tick <= max), filter: (plot, ticks) => ticks, values: (plot, ticks) => ticks.map(String) };
  // uPlot widens a single point's range to one side, by years where it is a date.
  const xRange = ({ data: [xs] }, min, max) =>
    xs.length === 1 ? padded(xs[0], xs[0], 0, x.dates ? 1.5 * DAY : 0) : padded(min, max, 0.015, x.dates ? DAY / 3 : 0);
  return {
    pxAlign: false,
    padding: [8, x.dates ? 30 : 14, 0, 0],
    legend: { show: false },
    scales: {
      x: x.logTicks ? { time: false, distr: LOGARITHMIC, range: (plot, min, max) => [min / 1.1, max * 1.1] } : { time: Boolean(x.dates), range: xRange },
      y: { range: (plot, min, max) => padded(min, max, 0.08, y.margin) },
    },
    axes: [
      { ...axisOptions(x), size: 22, space: 55, ...(x.dates && { ...dateTicks, label: undefined }), ...(x.logTicks && logTicks) },
      { ...axisOptions(y), size: labelWidth, space: 28 },
    ],
    series: owners.map((series, column) => (series ? columnOptions(series, isLow(column)) : {})),
    bands: owners.flatMap((series, column) =>
      series?.kind === 'band' && isLow(column) ? [{ series: [column + 1, column], fill: `${paint(series.colour)}38` }] : []),
  };
}
