import { analyze } from '../../../audio/player/analyze';
import type { OneNote } from '../../../audio/player/one-note';
import type { Player, PlayOptions } from '../../../audio/player/player';
import { Renderer } from '../../../audio/player/renderer';

/** An effect that loops would never end. */
const LONGEST_SECONDS = 8;

let context: AudioContext | undefined;

/** Some browsers allow this only in answer to a key or a click, so it comes before any loading. */
export function wakeSpeakers(): AudioContext {
  void (context ??= new AudioContext()).resume();
  return context;
}

/** Plays one note through the game's engine, until it has died away. Notes may overlap. */
export function playNote(player: Player, note: OneNote, options: PlayOptions): void {
  const sequence = player.oneNote(note);
  const { seconds } = analyze(player, sequence, { ...options, horizon: LONGEST_SECONDS });
  const renderer = new Renderer(player, sequence, options);
  const { rate, echoSeconds } = renderer.scene;
  const length = Math.ceil((seconds + echoSeconds) * rate);
  const buffer = new AudioBuffer({ numberOfChannels: 2, length, sampleRate: rate });
  renderer.read(buffer.getChannelData(0), buffer.getChannelData(1));
  const speakers = wakeSpeakers();
  const source = new AudioBufferSourceNode(speakers, { buffer });
  source.connect(speakers.destination);
  source.start();
}
