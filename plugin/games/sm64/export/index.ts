import type { Exporter } from '../../exporter';
import { playedBank } from './bank';

export const exporter: Exporter = { binaryExtension: '.m64', waveTransposition: 12, font: playedBank };
