import { hex } from '../../support/diagnostics';
import { h } from './dom';
import { withStorage } from './storage';

const STORAGE_KEY = 'n64-audio-unit';
const KIB = { minimumFractionDigits: 2, maximumFractionDigits: 2 };

/** The game's sources and the build's messages count bytes in hex, so that is the default. */
let inKib = false;
withStorage((storage) => (inKib = storage.getItem(STORAGE_KEY) === 'KiB'));

/** Every size on the page, in the one unit that is chosen. */
export function size(bytes: number): string {
  return inKib ? `${(bytes / 1024).toLocaleString('en', KIB)} KiB` : hex(bytes);
}

export function unitButton(onChange: () => void): HTMLElement {
  const button = h('button', { class: 'unit', title: 'Sizes in KiB, or in bytes as hex' }, 'KiB');
  button.ariaPressed = String(inKib);
  button.addEventListener('click', () => {
    inKib = !inKib;
    button.ariaPressed = String(inKib);
    withStorage((storage) => storage.setItem(STORAGE_KEY, inKib ? 'KiB' : 'hex'));
    onChange();
  });
  return button;
}
