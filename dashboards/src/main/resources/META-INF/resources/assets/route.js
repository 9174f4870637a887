// The address holds all that a view shows: #/view?name=value.

export function currentRoute() {
  const [, view, query] = /^#?\/?([^?]*)\??(.*)$/.exec(location.hash);
  return { view: view || 'overview', query: Object.fromEntries(new URLSearchParams(query)) };
}

/** `?name=value…` for the values that are set, or nothing. */
export function queryString(query) {
  const text = new URLSearchParams(Object.entries(query).filter(([, value]) => value != null && value !== '')).toString();
  return text && `?${text}`;
}

export const link = (view, query = {}) => `#/${view}${queryString(query)}`;

/** The address of this view with some of its choices changed. */
export function linkWith(changes) {
  const { view, query } = currentRoute();
  return link(view, { ...query, ...changes });
}

export function choose(changes) {
  location.hash = linkWith(changes);
}

/** Records choices in the address without drawing the view again. */
export function remember(changes) {
  history.replaceState(null, '', linkWith(changes));
}

/** Draws the current view again from fresh data. */
export function redraw() {
  dispatchEvent(new Event('redraw'));
}
