import { readdirSync, readFileSync } from 'node:fs';
import sequenceGenerator from '../../generators/sequence/generator';
import { analyze, pitchOf } from '../../plugin/audio/player/analyze';
import { Renderer } from '../../plugin/audio/player/renderer';
import { frequencyToMidi, midiToFrequency } from '../../plugin/audio/samples/notes';
import { build } from '../../plugin/build/build';
import { Folder } from '../../plugin/build/testing/folder';
import { exampleTree, printedBy } from '../../plugin/commands/scaffold/testing/tree';
import { GAMES } from '../../plugin/games';
import { checkoutTree } from '../../plugin/games/sm64/scaffold/testing/checkout';
import { frequency, peak } from '../../plugin/games/zelda/driver/testing/measure';
import { describeShared, sharedPath } from '../support/shared';

const MODULES = ['01-notes.mod', '02-order.mod', '03-effects.mod', '04-envelope.xm', '05-rates.it'];
const GAME_BOY = ['01-notes', '02-loops', '03-four-channels', '04-timbre', '05-pitch'].map(
  (name) => `${name}.asm`,
);
const SONGS = [...MODULES.map((name) => `modules/${name}`), ...GAME_BOY.map((name) => `pokecrystal/${name}`)];
const RATE = 32000;
/** In seconds: how far whole tempos may stray from one with a fraction. */
const TEMPO_DRIFT = 0.01;

const expectNear = (what, actual, expected, tolerance) => {
  if (!(Math.abs(actual - expected) <= tolerance)) throw new Error(`${what} is ${actual}, not ${expected}`);
};

/** The notes that start within `seconds`, each with the pitch that its script asks for as time goes on. */
function attacksOf(player, sequence, seconds) {
  const performance = player.perform(sequence, {});
  const records = [];
  performance.listen((record) => records.push({ record, ...performance.controls(record.channel) }));
  do performance.step();
  while (performance.secondsAt(performance.update) < seconds + 1);
  const attacks = [];
  for (const { record, vibrato, bend } of records) {
    const [start, end] = [record.start, record.end].map((update) => performance.secondsAt(update));
    if (!record.slurred) attacks.push({ channel: record.channel, start, vibrato, steps: [] });
    const note = attacks.findLast(({ channel }) => channel === record.channel);
    note.steps.push({ at: start - note.start, pitch: pitchOf(record) + 12 * Math.log2(record.bend * bend) });
    note.length = end - note.start;
  }
  return attacks.filter(({ start }) => start < seconds - 0.03);
}

/** The strength of one frequency between two times. */
function strength(samples, hertz, from, to) {
  const { cos, sin, hypot, round, PI } = Math;
  const [first, length] = [round(from * RATE), round((to - from) * RATE)];
  let [x, y] = [0, 0];
  for (let i = 0; i < length; i++) {
    const value = samples[first + i] * (1 - cos((2 * PI * i) / length));
    x += value * cos((2 * PI * hertz * i) / RATE);
    y += value * sin((2 * PI * hertz * i) / RATE);
  }
  return (2 * hypot(x, y)) / length;
}

function playAll(game, newTree) {
  const numbers = new Map();
  let repertoire, folder;

  beforeAll(async () => {
    const tree = newTree();
    for (const path of SONGS) {
      const printed = await printedBy(() =>
        sequenceGenerator(tree, { name: `Song${numbers.size}`, from: sharedPath('notation', path) }),
      );
      numbers.set(path, /is number (\w+)/.exec(printed)[1]);
    }
    folder = new Folder();
    for (const { path, content } of tree.listChanges()) folder.write(path, content);
    const built = await build(folder.root, {});
    expect(built.diagnostics).toEqual([]);
    repertoire = GAMES[game].driver().open(built);
  }, 120_000);
  afterAll(() => folder?.remove());

  /** Checks the loop and each note's time, curve and side, and gives the listed notes with the sound of their channels. */
  function hear(path, firstChannel, drift = 0) {
    const listed = JSON.parse(readFileSync(sharedPath('notation', path.replace(/\.\w+$/, '.json')), 'utf8'));
    const { tolerance, seconds } = listed;
    const { player } = repertoire;
    const { sequence } = repertoire.sequence(numbers.get(path));
    const { loop, messages } = analyze(player, sequence);
    expect(messages).toEqual([]);
    expect(Boolean(loop)).toBe(Boolean(listed.loop));
    if (loop)
      expectNear(
        "the loop's length",
        loop.end - loop.start,
        listed.loop.end - listed.loop.start,
        tolerance.length,
      );

    const attacks = attacksOf(player, sequence, seconds);
    expect(attacks).toHaveLength(listed.notes.length);
    const stems = [0, 1, 2, 3].map((channel) => {
      const [left, right] = [0, 1].map(() => new Float32Array(Math.ceil((seconds + 0.1) * RATE)));
      new Renderer(player, sequence, { channels: [channel] }).read(left, right);
      return { left, right, both: left.map((value, i) => value + right[i]) };
    });
    const origin = attacks[0].start;
    return listed.notes.map((note) => {
      const what = `the note of channel ${note.channel} at ${note.start}:`;
      const [played] = attacks.splice(
        attacks.findIndex(({ channel }) => channel === note.channel - firstChannel),
        1,
      );
      expectNear(`${what} its start`, played.start - origin, note.start, tolerance.start + drift);
      if (note.length) expectNear(`${what} its length`, played.length, note.length, tolerance.length);
      const stem = stems[played.channel];
      const [left, right] = [stem.left, stem.right].map((side) =>
        peak(side, played.start + 0.02, played.start + 0.05),
      );
      expect(`${what} ${left > 1.5 * right ? 'left' : right > 1.5 * left ? 'right' : 'both'}`).toBe(
        `${what} ${note.side}`,
      );
      expect(left + right).toBeGreaterThan(0.005);
      const pitchAt = (time) => played.steps.findLast(({ at }) => at <= time).pitch;
      return { ...note, what, played, stem, pitchAt };
    });
  }

  it('has every song that is listed', () => {
    const songsIn = (name) =>
      readdirSync(sharedPath('notation', name)).filter((file) => !file.endsWith('.json'));
    expect([songsIn('modules'), songsIn('pokecrystal')]).toEqual([MODULES, GAME_BOY]);
  });

  it.each(MODULES)('%s plays its notes', (name) => {
    const fullLevels = new Map();
    for (const { what, played, stem, pitchAt, sample, ...note } of hear(`modules/${name}`, 0)) {
      const steady = Math.min(note.length, note.curve?.[1][0] ?? 0.1);
      const heard = frequencyToMidi(frequency(stem.both, played.start + 0.009, played.start + steady));
      expectNear(`${what} its pitch`, heard, note.exact, steady < 0.05 ? 0.2 : 0.08);
      for (const [at, pitch] of note.curve ?? []) {
        expectNear(`${what} its bend at ${at}`, pitchAt(at + 0.008) - pitchAt(0), pitch - note.exact, 0.15);
      }
      // A sample that ends by itself dies away as it plays, so a note that starts partway through it is quieter.
      const isOffset = name === '03-effects.mod' && note.channel === 1 && note.start === 0.96;
      for (const [at, volume] of isOffset ? [] : (note.volumes ?? [[0, note.volume]])) {
        // The note before may take 25 ms to fall silent, so a level that is gone by then cannot be heard alone.
        if (at === 0 && note.volumes?.[1][0] < 0.04) continue;
        const time = played.start + (at === 0 ? 0.03 : at + 0.01);
        const level = Math.hypot(
          ...[stem.left, stem.right].map((side) => peak(side, time - 0.004, time + 0.004)),
        );
        if (!fullLevels.has(sample)) fullLevels.set(sample, level / volume);
        const full = fullLevels.get(sample);
        expectNear(`${what} its volume at ${at}`, level / full, volume, 2.5 + 0.08 * volume);
      }
    }
  });

  it.each(GAME_BOY)('%s plays its notes', (name) => {
    let full;
    for (const { what, played, stem, pitchAt, ...note } of hear(`pokecrystal/${name}`, 1, TEMPO_DRIFT)) {
      if (note.pitch === null) continue;
      const isSlide = note.curve?.[1][0] < 0.1;
      const [at, pitch] = isSlide ? note.curve.at(-1) : [0, note.exact];
      const from = played.start + at + 0.015;
      const of = (key, start = from, samples = stem.both) =>
        strength(samples, midiToFrequency(key), start, start + 0.075);
      expect([what, Math.max(of(pitch - 0.16), of(pitch + 0.16)) < of(pitch)]).toEqual([what, true]);
      if (isSlide) {
        for (const [time, key] of note.curve)
          expectNear(`${what} its pitch at ${time}`, pitchAt(time + 0.008), key, 0.1);
      }
      const swing = note.curve && !isSlide ? (note.curve[1][1] - note.curve[2][1]) / 2 : 0;
      if (note.length > 0.3)
        expectNear(`${what} its vibrato`, 12 * Math.log2(1 + played.vibrato), swing, 0.04);
      if (note.duty === undefined) continue;

      // A pulse's harmonics tell its width, and with that its volume.
      const turn = Math.PI * [0.125, 0.25, 0.5, 0.75][note.duty];
      expectNear(`${what} its second harmonic`, of(pitch + 12) / of(pitch), Math.abs(Math.cos(turn)), 0.1);
      for (const time of note.fade === 0 ? [0] : [0, 0.2, 0.4]) {
        const steps = note.fade && (64 * (time + 0.0525)) / note.fade;
        const volume = Math.max(0, Math.min(15, note.volume - steps + Math.sign(steps) / 2));
        const level = of(pitch, from + time, note.side === 'right' ? stem.right : stem.left) / Math.sin(turn);
        full ??= level / volume;
        expectNear(`${what} its volume at ${time}`, level / full, volume, 1);
      }
    }
  });
}

describeShared('songs from other chips, through the generator, the build and the player', () => {
  describe('in Ocarina of Time', () => playAll('oot', exampleTree));
  describe('in Super Mario 64', () => playAll('sm64', checkoutTree));
});
