// Light or dark: the system's choice until the reader makes one.

const KEY = 'roughcal.theme';
const SERIES_COLOURS = 6;

export function startTheme(button) {
  const systemDark = matchMedia('(prefers-color-scheme: dark)');
  const root = document.documentElement;
  const apply = () => {
    root.dataset.theme = localStorage.getItem(KEY) ?? (systemDark.matches ? 'dark' : 'light');
    button.textContent = root.dataset.theme === 'dark' ? 'Light' : 'Dark';
    dispatchEvent(new Event('themechange'));
  };
  systemDark.addEventListener('change', apply);
  button.addEventListener('click', () => {
    localStorage.setItem(KEY, root.dataset.theme === 'dark' ? 'light' : 'dark');
    apply();
  });
  apply();
}

/** The name of the nth series colour. */
export const seriesColour = (index) => `series-${index % SERIES_COLOURS}`;

/** A named colour's value in the current theme, for a canvas. */
export const paint = (colour) => getComputedStyle(document.documentElement).getPropertyValue(`--${colour}`).trim();
