// The player on one thread: the busiest songs of a workspace, each rendered whole from a cold start.
import { createRequire } from 'node:module';
import { copyWritable, scratchFolder } from './support.mjs';

const require = createRequire(import.meta.url);
const { build } = require('../../dist/plugin/build/build');
const { ProjectAudio } = require('../../dist/plugin/commands/render/load');
const { settingsOf } = require('../../dist/plugin/commands/render/options');
const { Take } = require('../../dist/plugin/commands/render/take');
const { analyze } = require('../../dist/plugin/games/zelda/driver/analyze');
const { secondsAt } = require('../../dist/plugin/games/zelda/driver/clock');
const { Library } = require('../../dist/plugin/games/zelda/driver/library');
const { Performance } = require('../../dist/plugin/games/zelda/driver/performance');

const SONGS = 5;
/** Shorter ones are fanfares, whose time is all start-up. */
const SHORTEST_SECONDS = 20;

/** CPU time, so that a thread that helps the main one counts too. */
function cpuSeconds(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1e6, result];
}

function meanVoices(library, sequence, seconds) {
  const performance = new Performance(library, sequence, {});
  const { stage } = performance;
  let total = 0;
  while (secondsAt(stage.update) < seconds) {
    performance.step();
    total += stage.pool.sounding.length;
  }
  return total / (stage.update + 1);
}

export async function run({ workspace }) {
  const built = await build(copyWritable(workspace, scratchFolder()));
  if (!built.ok) throw new Error(`${workspace} does not build`);
  const audio = new ProjectAudio(built);
  const library = new Library(audio);
  const sequences = built.assets.sequences.map((asset) => audio.sequenceOf(asset));
  const [analysisTime, lengths] = cpuSeconds(() =>
    sequences.map((sequence) => analyze(library, sequence).seconds),
  );
  const total = lengths.reduce((sum, seconds) => sum + seconds, 0);

  const songs = sequences
    .map((sequence, i) => ({ sequence, seconds: lengths[i] }))
    .filter(({ seconds }) => seconds >= SHORTEST_SECONDS)
    .map((song) => ({ ...song, voices: meanVoices(library, song.sequence, song.seconds) }))
    .sort((a, b) => b.voices - a.voices);

  // With a fresh library, reading the fonts and decoding the samples count too.
  const measure = ({ sequence, voices }) => {
    const [time, { to }] = cpuSeconds(() => {
      const take = new Take(new Library(audio), sequence, settingsOf({}));
      take.mix();
      return take.span;
    });
    return { speed: to / time, voices };
  };
  const busiest = songs.slice(0, SONGS).map(measure);
  const slowest = busiest.reduce((a, b) => (b.speed < a.speed ? b : a));
  const row = (name, { speed, voices }) => ({
    name,
    value: `${speed.toFixed(0)}x real time`,
    target: '50x',
    note: `${voices.toFixed(1)} voices on average; CPU time`,
  });
  return [
    row(`Render: the slowest of the ${SONGS} busiest songs`, slowest),
    row('Render: the median song', measure(songs[songs.length >> 1])),
    {
      name: 'Silent analysis of every sequence',
      value: `${(total / analysisTime).toFixed(0)}x real time`,
      note: `${sequences.length} sequences, ${(total / 60).toFixed(0)} minutes; CPU time`,
    },
  ];
}
