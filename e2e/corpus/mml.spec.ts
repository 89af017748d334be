import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { analyze } from '../../plugin/audio/player/analyze';
import { transcribe } from '../../plugin/audio/player/transcribe';
import { build } from '../../plugin/build/build';
import { CONFIG, TABLE } from '../../plugin/build/testing/edits';
import { EXAMPLE, Folder, SM64_EXAMPLE } from '../../plugin/build/testing/folder';
import { GAMES } from '../../plugin/games';
import { describeShared, sharedPath } from '../support/shared';

const SONGS = sharedPath('notation/mml');
const files = existsSync(SONGS) ? readdirSync(SONGS).filter((name) => /^[^.]+\.(mml|rmk)$/.test(name)) : [];

/** The notes of the first round, each with its times in seconds, its levels, and the notes that slur on from it. */
function hear(player, sequence) {
  const { notes, changes } = transcribe(player, sequence);
  const timed = analyze(player, sequence);
  const level = (control, channel, tick) =>
    changes.findLast((each) => each.control === control && each.channel === channel && each.tick <= tick)
      .value;
  const zero = timed.notes[0].start;
  const heard = [];
  notes.forEach((note, index) => {
    const { channel, start: tick } = note;
    const part = {
      ...note,
      bend: note.bend * level('bend', channel, tick),
      start: timed.notes[index].start - zero,
      end: timed.notes[index].end - zero,
    };
    const first = note.slurred && heard.findLast((each) => each.channel === channel);
    if (first) return first.parts.push(part);
    const gain = level('volume', channel, tick) * level('masterVolume', undefined, tick) * note.velocity;
    heard.push({ ...part, parts: [part], amplitude: gain ** 2, vibrato: level('vibrato', channel, tick) });
  });
  return { heard, loop: timed.loop && { start: timed.loop.start - zero, end: timed.loop.end - zero } };
}

function pitchAt({ parts }, time) {
  const { pitch, key, bend, slide, start } = parts.findLast((part) => part.start <= time) ?? parts[0];
  const glided = slide
    ? slide.from + (slide.to - slide.from) * Math.min(1, (time - start) / slide.seconds) - key
    : 0;
  return pitch + glided + 12 * Math.log2(bend);
}

/** How each game's example gets a song, and the instruments that play @1 and @4 there. */
const PROJECTS = {
  oot: {
    example: EXAMPLE,
    config: CONFIG,
    version: 'ntsc-1.0',
    font: 'Band',
    programs: { 1: 73, 4: 48 },
    nameOf: (number) => `Song${number}`,
    add(folder, name, extension, bytes) {
      folder.write(`assets/audio/sequences/${name}${extension}`, bytes);
      folder.append(TABLE, `DEFINE_SEQUENCE(${name}, ID_${name}, MEDIUM_CART, CACHE_LOAD_TEMPORARY, 0)\n`);
    },
  },
  sm64: {
    example: SM64_EXAMPLE,
    config: 'sound/audio.yml',
    version: 'us',
    programs: { 1: 1, 4: 0 },
    nameOf: (number) => `0${(number + 1).toString(16).toUpperCase()}_custom_song`,
    add(folder, name, extension, bytes) {
      folder.write(`sound/sequences/${name}${extension}`, bytes);
      folder.replace('sound/sequences.json', /\s*\}\s*$/, `, "${name}": ["00_custom_band"] }`);
    },
  },
};

describeShared("MML plays what AddmusicK's driver does", () =>
  describe.each(Object.keys(PROJECTS))('in %s', (game) => {
    const { example, config, version, font, programs, nameOf, add } = PROJECTS[game];
    let folder, repertoire;
    beforeAll(async () => {
      folder = new Folder().copyFrom(example);
      for (const file of files)
        add(folder, nameOf(parseInt(file)), file.slice(-4), readFileSync(`${SONGS}/${file}`));
      const songs = [
        { match: '*.mml', font, programs },
        { match: '*.rmk', font, programs: { smwstring: programs[1], smwcello: programs[4] } },
      ];
      folder.write(config, JSON.stringify({ game, version, songs }));
      const built = await build(folder.root);
      expect(built.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      repertoire = GAMES[game].driver().open(built);
    });
    afterAll(() => folder.remove());

    it('has ten songs', () => expect(files).toHaveLength(10));

    it.each(files)('%s', (file) => {
      const listed = JSON.parse(readFileSync(`${SONGS}/${file.slice(0, -4)}.json`, 'utf8'));
      const { heard, loop } = hear(repertoire.player, repertoire.sequence(nameOf(parseInt(file))).sequence);
      expect(Boolean(loop)).toBe(Boolean(listed.loop));
      const period = loop ? loop.end - loop.start : 0;
      const again = heard
        .filter(({ start }) => loop && start > loop.start - 0.01)
        .map((note) => ({ ...note, late: period }));
      const all = [...heard, ...again].filter(({ start, late = 0 }) => start + late < listed.seconds - 0.05);
      const inOrder = (notes) => notes.toSorted((a, b) => a.channel - b.channel);
      const [ours, theirs] = [inOrder(all), inOrder(listed.notes)];
      expect(ours.map(({ channel, program }) => [channel, program])).toEqual(
        theirs.map(({ channel, instrument }) => [channel, programs[instrument]]),
      );

      // #bpm:120 is played as it is written. The list has the SNES's nearest tempo.
      const pace = file.endsWith('.rmk') ? 120 / 119.629 : 1;
      const power = ({ left, right }) => Math.hypot(left, right);
      const errors = ours.map((note, index) => {
        const { start, length, pitch, curve = [[0, pitch]], left, right } = theirs[index];
        const share = (note.amplitude / ours[0].amplitude) * power(theirs[0]);
        return {
          // The engine has whole tempos only, which puts a note up to 5 ms further off.
          start: Math.abs((note.start + (note.late ?? 0)) * pace - start) - 0.005,
          length: Math.abs(note.parts.at(-1).end - note.start - length),
          pitch: Math.abs(pitchAt(note, note.start) - curve[0][1]),
          // The listed curves lag, since the SNES rounds a slide's speed down. Its steps are looked at a little after.
          curve: Math.max(
            ...curve.map(([time, value]) => Math.abs(pitchAt(note, note.start + time + 0.012) - value)),
          ),
          // The SNES's levels are whole numbers, and it is a tenth louder at the sides than in the centre.
          level: (Math.abs(share - power({ left, right })) - 1.5) / power({ left, right }),
          pan:
            Math.abs(note.pan - (127 * Math.atan2(right, left)) / (Math.PI / 2)) -
            81 / power({ left, right }),
        };
      });
      const limits = { ...listed.tolerance, pitch: 0.05, curve: 0.35, level: 0.12, pan: 2 };
      for (const [what, most] of Object.entries(limits)) {
        expect([
          what,
          errors.flatMap((error, index) => (error[what] <= most ? [] : [[index, error[what]]])),
        ]).toEqual([what, []]);
      }
      if (file.startsWith('08')) expect(heard.map(({ vibrato }) => vibrato > 0).indexOf(true)).toBe(4);
    });
  }),
);
