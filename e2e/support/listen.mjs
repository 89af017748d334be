// Plays every sequence of the decomp in argv[2] but those named after it, and prints what was heard as JSON.
// It runs outside Jest, whose sandbox makes signal processing several times slower.
import { loadModules } from './modules.mjs';

const { build, ProjectAudio, analyze, LONGEST_BLOCK, secondsAt, Library, mixDown, Performance, Renderer } =
  await loadModules(
    'plugin/build/build',
    'plugin/commands/render/load',
    'plugin/games/zelda/driver/analyze',
    'plugin/games/zelda/driver/clock',
    'plugin/games/zelda/driver/library',
    'plugin/games/zelda/driver/mixdown',
    'plugin/games/zelda/driver/performance',
    'plugin/games/zelda/driver/renderer',
  );

/** How much of each is mixed, from its first note on. Scripts and single notes are followed to the end. */
const MIXED_SECONDS = 15;

/**
 * The notes that never move an output sample, and why. Each is listened to on its own, since in the mix
 * another could stand in for it.
 */
function unheardNotes(library, sequence, seconds) {
  const performance = new Performance(library, sequence, {});
  const { stage } = performance;
  const loudest = new Map();
  stage.onNote = (note) => secondsAt(stage.update) < seconds && loudest.set(note, 0);
  while (secondsAt(stage.update) < seconds + 1) {
    performance.step();
    for (const { note, playhead, gains } of stage.pool.sounding) {
      if (!loudest.has(note)) continue;
      const gain = Math.abs(gains.left) + Math.abs(gains.right);
      loudest.set(note, Math.max(gain, loudest.get(note)));
      const block = playhead.read(LONGEST_BLOCK).subarray(0, LONGEST_BLOCK);
      if (block.some((value) => Math.abs(value) * gain >= 1)) loudest.delete(note);
    }
  }
  return [...loudest].map(([{ voiced, channel }, gain]) => ({
    cause: !voiced ? 'no voice' : gain < 0.001 ? 'no volume' : 'no signal',
    channel,
  }));
}

const [root, ...skipped] = process.argv.slice(2);
const built = await build(root);
const audio = new ProjectAudio(built);
const library = new Library(audio);
const heard = built.assets.sequences
  .filter(({ facts }) => !skipped.includes(facts.name))
  .map((asset) => {
    const sequence = audio.sequenceOf(asset);
    const { notes, seconds, endless, messages } = analyze(library, sequence);
    const from = notes[0]?.start ?? 0;
    const span = { from, to: Math.min(seconds, from + MIXED_SECONDS), fade: 0 };
    return {
      name: asset.facts.name,
      notes: notes.length,
      endless,
      warnings: messages.filter(({ severity }) => severity !== 'note').map(({ message }) => message),
      peak: mixDown(new Renderer(library, sequence), span).peak,
      unheard: unheardNotes(library, sequence, seconds),
    };
  });
console.log(JSON.stringify(heard));
