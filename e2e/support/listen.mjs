// Plays every sequence of the decomp in argv[2] but those named after it, and prints what was heard as JSON.
// It runs outside Jest, whose sandbox makes signal processing several times slower.
import { loadModules } from './modules.mjs';

const { build, driver, analyze, mixDown, Renderer, Playhead, kernels } = await loadModules(
  'plugin/build/build',
  'plugin/games/zelda/driver/index',
  'plugin/audio/player/analyze',
  'plugin/audio/player/mixdown',
  'plugin/audio/player/renderer',
  'plugin/audio/synth/playhead',
  'plugin/audio/synth/kernels',
);

/** In samples: about one update. */
const BLOCK = 176;
/** How much of each is mixed, from its first note on. Scripts and single notes are followed to the end. */
const MIXED_SECONDS = 15;

/**
 * The notes that never move an output sample, and why. Each is listened to on its own, since in the mix
 * another could stand in for it.
 */
function unheardNotes(player, sequence, seconds) {
  const performance = player.perform(sequence, {});
  const now = () => performance.secondsAt(performance.update);
  const loudest = new Map();
  const playheads = new WeakMap();
  performance.listen((note) => now() < seconds && loudest.set(note, 0));
  for (
    let part = 0;
    performance.update < 0 || now() < seconds + 1;
    part = performance.frameOver ? 0 : part + 1
  ) {
    performance.step();
    for (const voice of performance.sounding) {
      const { note } = voice;
      if (!loudest.has(note)) continue;
      const { left, right, speed, doubled } = voice.settings[part];
      const gain = (left + right) / 4096;
      loudest.set(note, Math.max(gain, loudest.get(note)));
      if (!playheads.has(voice)) playheads.set(voice, new Playhead(note.source, note.position));
      playheads.get(voice).read(BLOCK, speed, doubled);
      if (
        kernels()
          .signal.subarray(0, BLOCK)
          .some((value) => Math.abs(value) * gain >= 1)
      )
        loudest.delete(note);
    }
  }
  return [...loudest].map(([{ voiced, channel }, gain]) => ({
    cause: !voiced ? 'no voice' : gain < 0.001 ? 'no volume' : 'no signal',
    channel,
  }));
}

const [root, ...skipped] = process.argv.slice(2);
const built = await build(root);
const repertoire = driver.open(built);
const { player } = repertoire;
const heard = built.assets.sequences
  .filter(({ facts }) => !skipped.includes(facts.name))
  .map((asset) => {
    const { sequence } = repertoire.sequence(asset.facts.name);
    const { notes, seconds, endless, messages } = analyze(player, sequence);
    const from = notes[0]?.start ?? 0;
    const span = { from, to: Math.min(seconds, from + MIXED_SECONDS), fade: 0 };
    return {
      name: asset.facts.name,
      notes: notes.length,
      endless,
      warnings: messages.filter(({ severity }) => severity !== 'note').map(({ message }) => message),
      peak: mixDown(new Renderer(player, sequence), span).peak,
      unheard: unheardNotes(player, sequence, seconds),
    };
  });
console.log(JSON.stringify(heard));
