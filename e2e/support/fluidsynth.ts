import { execFileSync } from 'node:child_process';
import { analyze } from '../../plugin/audio/player/analyze';
import { transcribe } from '../../plugin/audio/player/transcribe';

const RATE = 32000;
const SIZE = 16384;
// Globals are slow to reach under Jest.
const { cos, sin, sqrt, floor, log10, PI } = Math;

/** A song that plays each `[setup, pitch, velocity]` alone for 0.75 s, and then rests as long. */
export const scale = (header, notes) => `#include "aseq.h"
#include "${header}"
.startseq Scale
.sequence top
  mutebhv 0x20; initchan 1; tempo 120; vol 110; ldchan 0, voice; delay ${144 * notes.length}; end
.channel voice
  noshort
${notes.map(([setup], i) => `  vol 127; pan 64; bend 0; ${setup}; ldlayer 0, note${i}; delay 144`).join('\n')}
  end
${notes.map(([, pitch, velocity], i) => `.layer note${i}\n  transpose ${pitch & 64}; notedv ${pitch & 63}, 72, ${velocity}; end`).join('\n')}
.endseq Scale
`;

/** The same for Super Mario 64. */
export const sm64Scale = (notes) => `#include "seq_macros.inc"
.section .rodata
.align 0
sequence_start:
seq_initchannels 1; seq_settempo 120; seq_setvol 110; seq_startchannel 0, .voice; seq_delay ${144 * notes.length}; seq_end
.voice:
chan_largenoteson
${notes.map(([setup], i) => `chan_setvol 127; chan_setpan 64; chan_pitchbend 0; ${setup}; chan_setlayer 0, .note${i}; chan_delay 144`).join('\n')}
chan_end
${notes.map(([, pitch, velocity], i) => `.note${i}:\nlayer_note1 ${pitch}, 72, ${velocity}; layer_end`).join('\n')}
`;

/** The magnitudes of a stretch's spectrum. */
function spectrum(samples) {
  const [re, im] = [new Float64Array(SIZE), new Float64Array(SIZE)];
  for (let i = 0; i < samples.length; i++) re[i] = samples[i] * sin((PI * (i + 0.5)) / samples.length) ** 2;
  // Decimation in frequency, which leaves the bins in bit-reversed order.
  for (let half = SIZE / 2; half >= 1; half /= 2) {
    for (let k = 0; k < half; k++) {
      const [c, s] = [cos((PI * k) / half), -sin((PI * k) / half)];
      for (let a = k; a < SIZE; a += 2 * half) {
        const x = re[a] - re[a + half];
        const y = im[a] - im[a + half];
        re[a] += re[a + half];
        im[a] += im[a + half];
        re[a + half] = x * c - y * s;
        im[a + half] = x * s + y * c;
      }
    }
  }
  return Float64Array.from({ length: SIZE / 2 }, (_, bin) => {
    let at = 0;
    for (let bit = 1; bit < SIZE; bit *= 2) at = 2 * at + (bin & bit ? 1 : 0);
    return sqrt(re[at] ** 2 + im[at] ** 2);
  });
}

/** The shift, within a semitone, that best lays one spectrum over the other. It works for drums too. */
function centsBetween(ours, theirs) {
  const [a, b] = [spectrum(ours), spectrum(theirs)];
  let best = { cents: NaN, score: 0 };
  for (let cents = -100; cents <= 100; cents++) {
    const ratio = 2 ** (cents / 1200);
    let [product, power] = [0, 0];
    for (let bin = 10; bin < SIZE / 2.2; bin++) {
      const at = floor(bin * ratio);
      const value = b[at] + (b[at + 1] - b[at]) * (bin * ratio - at);
      product += a[bin] * value;
      power += value * value;
    }
    if (product / sqrt(power) > best.score) best = { cents, score: product / sqrt(power) };
  }
  const likeness =
    best.score / sqrt(a.subarray(10, SIZE / 2.2).reduce((sum, value) => sum + value * value, 0));
  // No shift makes spectra alike that are further apart than that.
  return likeness > 0.8 ? best.cents : Infinity;
}

const powerOf = (sides) =>
  sides.reduce((sum, side) => side.reduce((all, value) => all + value * value, sum), 0);

/** Exports a song and its font, plays them with fluidsynth, and gives each note's distance from our render. */
export function compareWithFluidsynth(project, song) {
  const { folder, repertoire } = project;
  for (const out of ['a.mid', 'a.sf2']) folder.write(out, project.export({ sequence: song, out }).bytes);
  // At this gain fluidsynth plays a sample at its own level. Its filter adds 1.1 dB even when it is open.
  const options = '-niq -R0 -C0 -g0.88 -r32000 -Traw -Ofloat -Elittle -Fa.raw'.split(' ');
  execFileSync('fluidsynth', [...options, 'a.sf2', 'a.mid'], { cwd: folder.root, stdio: 'pipe' });
  const raw = new Float32Array(Uint8Array.from(folder.read('a.raw')).buffer);

  const { sequence } = repertoire.sequence(song);
  const { notes, seconds } = analyze(repertoire.player, sequence);
  const written = transcribe(repertoire.player, sequence).notes;
  const render = project.sound(song, Math.ceil(seconds));
  return notes.map(({ start }, i) => {
    // The console's tempo is a little off the written one, so each side has its own start.
    const [from, theirFrom] = [start, written[i].start / 96].map((time) => Math.round(time * RATE));
    const length = 0.7 * RATE;
    const ours = render.map((side) => side.subarray(from, from + length));
    const theirs = [0, 1].map((side) =>
      Float32Array.from({ length }, (_, at) => raw[2 * (theirFrom + at) + side]),
    );
    const mono = ([left, right]) => left.subarray(0, SIZE).map((value, at) => value + right[at]);
    const { program, pitch } = written[i];
    const decibels = 10 * log10(powerOf(theirs) / powerOf(ours));
    return { program, pitch, cents: centsBetween(mono(ours), mono(theirs)), decibels };
  });
}
