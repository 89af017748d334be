import { h } from './dom';
import { withStorage } from './storage';

const STORAGE_KEY = 'n64-audio-theme';
const system = matchMedia('(prefers-color-scheme: dark)');
const changes = new EventTarget();
const root = document.documentElement;

const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : system.matches);
const announce = () => changes.dispatchEvent(new Event('change'));

export function onThemeChange(listener: () => void, signal?: AbortSignal): void {
  changes.addEventListener('change', listener, { signal });
}

/** Switches between light and dark. Going back to the system's theme follows the system again. */
export function themeButton(): HTMLElement {
  withStorage((storage) => (root.dataset.theme = storage.getItem(STORAGE_KEY) ?? ''));
  const button = h('button', { class: 'theme', 'aria-label': 'Dark theme', title: 'Light or dark' });
  const show = () => button.setAttribute('aria-pressed', String(isDark()));
  button.addEventListener('click', () => {
    const dark = !isDark();
    const theme = (root.dataset.theme = dark === system.matches ? '' : dark ? 'dark' : 'light');
    withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
    announce();
  });
  system.addEventListener('change', announce);
  onThemeChange(show);
  show();
  return button;
}
