// The chart of one expiry's implied vols against the market's quotes.
import { chart } from './chart.js';
import { percent } from './format.js';

/** @param series what to draw under the bids and asks */
export const smileChart = (smile, series, height) => chart({
  x: { label: 'Strike', unit: 'index points', decimals: smile.forward < 200 ? 1 : 0 },
  y: { label: 'Implied vol', unit: '%', decimals: 2 },
  height,
  series: [
    ...series,
    {
      label: 'Market, bid to ask',
      kind: 'range',
      ends: ['Bid', 'Ask'],
      colour: 'ink',
      points: smile.quotes.map((quote) => [quote.strike, percent(quote.bidVol), percent(quote.askVol)]),
    },
  ],
});
