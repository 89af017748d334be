import { analyze } from '../../../../audio/player/analyze';
import { mixDown } from '../../../../audio/player/mixdown';
import { Renderer } from '../../../../audio/player/renderer';
import { writeAiff } from '../../../../audio/samples/formats/aiff-write';
import { assembleText } from '../../sequences/testing/assemble';
import { Sm64Folder } from '../../testing/project';
import { Sm64Library } from '../library';
import { ProjectAudio } from '../project/load';

/** Two sawteeth in whole numbers, so that the bytes are the same everywhere. */
const wave = (length) => Int16Array.from({ length }, (_, i) => (i % 50) * 500 + (i % 7) * 900 - 15000);
const voice = (sound, more) => ({ release_rate: 40, envelope: 'organ', sound, ...more });

/** A project with one bank: a looped instrument 0, a one-shot 1, an empty slot, a split 3, and two drums. */
export function studioFolder() {
  const folder = new Sm64Folder();
  const sample = (name, length, more) =>
    folder.write(
      `sound/samples/custom/${name}.aiff`,
      writeAiff({ rate: 32000, channels: [wave(length)], ...more }, 'AIFF'),
    );
  sample('tone', 4500, { loop: { start: 1003, end: 4153 } });
  sample('short', 160, { loop: { start: 21, end: 71 } });
  sample('blip', 3200);
  folder.bank('00', {
    envelopes: {
      organ: [[2, 32700], 'hang'],
      swell: [
        [20, 30000],
        [10, 9000],
        ['goto', 0],
      ],
    },
    instruments: {
      held: voice('tone'),
      pluck: voice('blip'),
      split: voice('tone', { envelope: 'swell', normal_range_lo: 30, sound_lo: 'short' }),
      percussion: [voice('blip', { pan: 10 }), voice({ sample: 'blip', tuning: 0.5 }, { pan: 100 })],
    },
    instrument_list: ['held', 'pluck', null, 'split'],
  });
  return folder;
}

/** A song with a channel for each part. Statements are separated by semicolons. */
export function songText({ sequence = 'seq_delay 96; seq_end', start = '', parts, data = '' }) {
  const each = (line) => parts.map(line).join('\n');
  return `#include "seq_macros.inc"
.section .rodata
sequence_start:
${start}; seq_initchannels ${2 ** parts.length - 1}
${each((_, i) => `seq_startchannel ${i}, channel${i}`)}
${sequence}
${each(
  ({ channel = '', after = 'chan_delay 32000; chan_end', layer }, i) => `channel${i}:
chan_largenoteson; chan_setinstr 0; ${channel}; chan_setlayer 0, layer${i}; ${after}
layer${i}: ${layer}; layer_end`,
)}
${data}
`.replace(/; */g, '\n');
}

/** Plays songs on the bank of `studioFolder`, in any engine. */
export class Studio {
  static async open() {
    const folder = studioFolder();
    const built = await folder.build();
    const audio = new ProjectAudio(built);
    const font = audio.font(0);
    const samples = font.bank(false);
    folder.remove();
    return Object.assign(new Studio(), { specs: audio.specs, font: { ...font, bank: () => samples } });
  }

  /** `build` and `session` change the engine and its presets. */
  load(song, { build, session } = {}) {
    const specs = this.specs.map((spec) => ({ ...spec, ...session, build: { ...spec.build, ...build } }));
    const { result, messages } = assembleText(songText(song), { version: build?.release ?? 'us' });
    if (!result) throw new Error(JSON.stringify(messages));
    const player = new Sm64Library({ game: 'sm64', specs, font: (index) => [this.font][index] });
    return [player, { path: 'song.s', data: result.data, fonts: [0] }];
  }

  study(song, options = {}) {
    return analyze(...this.load(song, options), options);
  }

  hear(song, { from = 0, to = 1, ...options } = {}) {
    return mixDown(new Renderer(...this.load(song, options), options), { from, to, fade: 0 }).channels;
  }
}
