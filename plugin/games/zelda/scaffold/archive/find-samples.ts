import type { CompressedSample } from '../../../../audio/samples/compressed';
import type { ArchiveBank } from '../../../../import/archives/archive';
import { LARGEST_ARCHIVE } from '../../../../import/archives/limits';
import { Fault, hex } from '../../../../support/diagnostics';
import { someOf } from '../../../naming';
import { type Decomp, required } from '../../../scaffolding/decomp';
import type { BinaryFont, FontSample } from '../../rom/font-reader';
import { bookAsPlayed, framesAsPlayed, ownSample, removeSample, usersOf } from './contents';
import { type GameSample, GameSamples } from './game-samples';

/** No samplebank of the games comes near 16 MB. An address may count backwards, into an earlier bank. */
const FARTHEST_ADDRESS = 1 << 24;

/** What a sample header of the bank comes to: a sample that the project has, or a new recording. */
export type Found =
  { name: string; game: GameSample } | { name: string; sound: Omit<CompressedSample, 'rate'> };

function soundOf(header: FontSample, frames: Uint8Array): Omit<CompressedSample, 'rate'> {
  const { start, end, count, state = new Int16Array(16) } = header.loop;
  const loop = { start, end, count, state };
  return { frames, frameSize: header.frameSize, book: bookAsPlayed(header, frames), loop };
}

function loopsAlike({ loop: wanted }: FontSample, { loop, frames, frameSize }: CompressedSample): boolean {
  const { start = 0, end = Math.floor((frames.length * 16) / frameSize), count = 0 } = loop ?? {};
  return wanted.end === end && wanted.count === count && (count === 0 || wanted.start === start);
}

/** Logs an error for each sample that is neither in the archive nor in the project, and then stops. */
export async function findSamples(decomp: Decomp, bank: ArchiveBank, slots: BinaryFont) {
  const { log } = decomp;
  const found = new Map<FontSample, Found>();
  let total = 0;
  /** Many headers may name the same frames, and each becomes a file. */
  const addRecording = (header: FontSample, name: string, frames: Uint8Array) => {
    if ((total += frames.length) > LARGEST_ARCHIVE) {
      const message = `the bank's samples pass the limit of ${LARGEST_ARCHIVE >> 20} MB`;
      throw new Fault('archive-invalid', message, { file: bank.font.path });
    }
    found.set(header, { name, sound: soundOf(header, frames) });
  };
  let gameSamples: GameSamples | undefined;
  for (const [header, users] of usersOf(slots)) {
    const own = ownSample(header, slots, bank.samples);
    if (own) {
      addRecording(header, own.name, framesAsPlayed(header, own, bank.font.path, log));
      continue;
    }
    const game = await (gameSamples ??= new GameSamples(decomp)).find(header, bank.samplebank);
    const place = { file: bank.font.path, offset: header.offset };
    const sample = `the sample of ${someOf(users)}`;
    if (game && loopsAlike(header, game.sound)) found.set(header, { name: game.entry.name, game });
    else if (game) {
      decomp.say(
        `The bank gives the game's ${game.entry.name} another loop, so the project gets a copy of it.`,
      );
      addRecording(header, game.entry.name, game.sound.frames);
    } else if (Math.abs(header.address | 0) >= FARTHEST_ADDRESS) {
      const message = `${sample} is left out: no .zsound has its marker, ${hex(header.address)}`;
      log.warn('archive-sample-missing', message, place);
      removeSample(slots, header);
    } else {
      const where = `${hex(header.address)} in the game's samplebank ${bank.samplebank}`;
      const message = `${sample} should be at ${where}, and none of the project's has its codebook and size`;
      const hint = "extract the audio of the archive's game unchanged, or choose another font with --font";
      log.error('archive-sample-missing', message, place, { hint });
    }
  }
  return required(log.failed ? undefined : found);
}
