// The player on one thread: the busiest songs of a workspace, each rendered whole by a fresh player.
import { loadModules } from '../support/modules.mjs';
import { copyWritable, scratchFolder } from './support.mjs';

const { build, GAMES, settingsOf, Take, analyze } = await loadModules(
  'plugin/build/build',
  'plugin/games/index',
  'plugin/commands/render/options',
  'plugin/commands/render/take',
  'plugin/audio/player/analyze',
);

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

function meanVoices(player, sequence, seconds) {
  const performance = player.perform(sequence, {});
  let total = 0;
  do {
    performance.step();
    total += performance.sounding.length;
  } while (performance.secondsAt(performance.update) < seconds);
  return total / (performance.update + 1);
}

async function measureAll(workspace, prefix) {
  const built = await build(copyWritable(workspace, scratchFolder()));
  if (!built.ok) throw new Error(`${workspace} does not build`);
  const open = () => GAMES[built.project.game].driver().open(built);
  const repertoire = open();
  const { player } = repertoire;
  const names = built.assets.sm64?.sequences ?? built.assets.sequences.map(({ facts }) => facts);
  const sequences = names.map(({ name }) => repertoire.sequence(name).sequence);
  const [analysisTime, lengths] = cpuSeconds(() =>
    sequences.map((sequence) => analyze(player, sequence).seconds),
  );
  const total = lengths.reduce((sum, seconds) => sum + seconds, 0);

  const songs = sequences
    .map((sequence, i) => ({ sequence, seconds: lengths[i] }))
    .filter(({ seconds }) => seconds >= SHORTEST_SECONDS)
    .map((song) => ({ ...song, voices: meanVoices(player, song.sequence, song.seconds) }))
    .sort((a, b) => b.voices - a.voices);

  // With a fresh player, linking the banks, reading the fonts and decoding the samples count too.
  const measure = ({ sequence, voices }) => {
    const [time, { to }] = cpuSeconds(() => {
      const take = new Take(open().player, sequence, settingsOf({}));
      take.mix();
      return take.span;
    });
    return { speed: to / time, voices };
  };
  // Node compiles the player while it plays its first song, on other threads, and that time counts too.
  const first = measure(songs[0]);
  const busiest = songs.slice(0, SONGS).map(measure);
  const slowest = busiest.reduce((a, b) => (b.speed < a.speed ? b : a));
  const row = (name, { speed, voices }) => ({
    name,
    value: `${speed.toFixed(0)}x real time`,
    target: '100x',
    note: `${voices.toFixed(1)} voices on average; CPU time`,
  });
  return [
    row("Render: the busiest song, as its engine's first of the process", first),
    row(`Render: the slowest of the ${SONGS} busiest songs`, slowest),
    row('Render: the median song', measure(songs[songs.length >> 1])),
    {
      name: 'Silent analysis of every sequence',
      value: `${(total / analysisTime).toFixed(0)}x real time`,
      note: `${sequences.length} sequences, ${(total / 60).toFixed(0)} minutes; CPU time`,
    },
  ].map((each) => ({ ...each, name: prefix + each.name }));
}

/** Super Mario 64's songs are measured only in a workspace that is given, since its example has no busy one. */
export async function run({ workspace, sm64 }) {
  const zelda = await measureAll(workspace, '');
  return sm64.workspace ? [...zelda, ...(await measureAll(sm64.workspace, 'Super Mario 64. '))] : zelda;
}
