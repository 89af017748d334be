import type { Exporter } from '../../exporter';
import { archiveOf } from './archive';
import { playedFont } from './font';

export const exporter: Exporter = {
  binaryExtension: '.zseq',
  waveTransposition: 12,
  font: playedFont,
  archive: archiveOf,
};
