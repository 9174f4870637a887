// What surrounds every view: the tabs, the day picker and the banners.
import { el, fill } from './dom.js';
import { currentRoute, link, redraw } from './route.js';
import { choice } from './widgets.js';

export function showViews(views, { view, query }) {
  const tabs = document.getElementById('views');
  if (!tabs.children.length) fill(tabs, [...views].map(([name, { title }]) => el('a', { 'data-view': name }, title)));
  for (const tab of tabs.children) {
    tab.href = link(tab.dataset.view, { date: query.date, model: query.model });
    if (tab.dataset.view === view) tab.setAttribute('aria-current', 'page');
    else tab.removeAttribute('aria-current');
  }
}

/** Choices that name a version, a page or a parameter value belong to one day. */
const KEPT_ACROSS_DAYS = ['model', 'range', 'horizon', 'xi0', 'against', 'analysis', 'spx', 'vix'];

function openDay(date) {
  const { view, query } = currentRoute();
  location.hash = link(view, { date, ...Object.fromEntries(KEPT_ACROSS_DAYS.map((name) => [name, query[name]])) });
}

export function showDayPicker({ days, date, query }) {
  const step = (id, sign, label, day) =>
    el('button', { id, type: 'button', 'aria-label': label, title: label, disabled: !day, onclick: () => openDay(day) }, sign);
  const options = [['', `${days.at(-1)} (latest)`], ...days.toReversed()];
  if (query.date && !days.includes(date)) options.unshift(date);
  const picker = choice('', 'date', options, query.date ?? '', openDay);
  picker.querySelector('select').setAttribute('aria-label', 'Trading day');
  fill(document.getElementById('day-picker'), days.length > 0 && [
    step('earlier-day', '‹', 'The day before', days.findLast((day) => day < date)),
    picker,
    step('later-day', '›', 'The day after', days.find((day) => day > date)),
  ]);
}

export function showBanners(status, { outdated, error } = {}) {
  const banners = el('div', {},
    status?.demo && el('p', {}, el('b', {}, 'Synthetic data.'),
      ' This demo calibrates invented sample quotes at draft effort: quicker and coarser than a real run. Do not act on these figures.'),
    status?.activeJob && el('p', { class: 'news' }, `The job for ${status.activeJob.date} is ${status.activeJob.state}.`),
    outdated && el('p', { class: 'news' }, 'There are newer results than this view shows. ', el('button', { type: 'button', class: 'small', onclick: redraw }, 'Show them')),
    error && el('p', { class: 'bad' }, el('b', {}, 'This page may be out of date. '), error.message, ' It will keep trying.'));
  // Screen readers announce every change, so an unchanged banner is left alone.
  const shown = document.getElementById('banners');
  if (shown.textContent !== banners.textContent) fill(shown, [...banners.children]);
}
