import type { BuiltAudio, BuiltFont, BuiltSequence } from '../../../audio/player/built-audio';
import type { Player, PlayOptions, Scene } from '../../../audio/player/player';
import { echoSeconds } from '../../../audio/synth/reverb';
import { sampleSource } from '../../../audio/synth/sample-source';
import type { Source } from '../../../audio/synth/source';
import { ByteReader } from '../../../support/binary';
import { Fault } from '../../../support/diagnostics';
import { retailSetups } from '../budgets/retail';
import type { SpecSetup } from '../budgets/specs';
import { type BinaryFont, FontReader, type FontSample } from '../rom/font-reader';
import { ZeldaPerformance } from './performance';
import { QUIRKS, type Quirks, type ZeldaName } from './quirks';
import { type Setup, setupOf } from './setup';
import type { OneNote } from '../../../audio/player/one-note';
import { oneNote } from './one-note';

export interface Font extends BinaryFont {
  path: string;
  index: number;
  sourceOf(sample: FontSample): Source;
}

/** The loop count that can mean "until the note is released". Any other but 0 means for ever. */
const LOOP_WHILE_HELD = 2;

function framesOf({ secondBank, address, size, frameSize, offset }: FontSample, font: BuiltFont): Uint8Array {
  const bank = font.bank(secondBank);
  if (bank && address + size <= bank.length) {
    // A font counts a sample's pad byte as sound, so the console decodes one more frame from what follows it.
    const frames = new Uint8Array(Math.ceil(size / frameSize) * frameSize);
    frames.set(bank.subarray(address, address + frames.length));
    return frames;
  }
  const message = `the sample needs bytes ${address} to ${address + size} of a bank that has ${bank?.length ?? 0}`;
  throw new Fault('play-sample-damaged', message, { file: font.path, offset });
}

/** A Zelda game's engine with its built audio. It reads each font and decodes each sample once, when first needed. */
export class Library implements Player {
  readonly game: ZeldaName;
  readonly quirks: Quirks;
  private readonly specs: readonly SpecSetup[];
  private readonly fonts = new Map<number, Font | undefined>();

  constructor(readonly built: BuiltAudio) {
    this.game = built.game as ZeldaName;
    this.quirks = QUIRKS[this.game];
    this.specs = (built.specs as SpecSetup[] | undefined) ?? retailSetups(this.game);
  }

  scene(options: PlayOptions): Scene {
    const { clock, voices, rooms } = this.setup(options);
    return { rate: clock.rate, voices, echoSeconds: echoSeconds(rooms, clock.rate) };
  }

  perform(sequence: BuiltSequence, options: PlayOptions): ZeldaPerformance {
    return new ZeldaPerformance(this, sequence, this.setup(options), options);
  }

  oneNote(note: OneNote): BuiltSequence {
    return {
      path: 'one note',
      data: oneNote(note, this.game),
      fonts: note.font === undefined ? [] : [note.font],
    };
  }

  font(index: number): Font | undefined {
    if (!this.fonts.has(index)) {
      const built = this.built.font(index);
      this.fonts.set(index, built && this.open(built, index));
    }
    return this.fonts.get(index);
  }

  private setup({ spec, voices }: PlayOptions): Setup {
    const setup = setupOf(this.specs, this.quirks.palVersions.test(this.built.version ?? ''), spec);
    return { ...setup, voices: voices ?? setup.voices };
  }

  private open(built: BuiltFont, index: number): Font {
    const { path, data, counts } = built;
    const sources = new Map<FontSample, Source>();
    return {
      ...new FontReader(new ByteReader({ path, bytes: data })).read(counts),
      path,
      index,
      sourceOf: (sample) => {
        let source = sources.get(sample);
        if (!source) sources.set(sample, (source = this.sourceOf(sample, built)));
        return source;
      },
    };
  }

  private sourceOf(sample: FontSample, font: BuiltFont): Source {
    const { start, end, count, state, frames } = sample.loop;
    const releasedEnd = this.quirks.loopsWhileHeld && count === LOOP_WHILE_HELD ? frames : undefined;
    const loop = count === 0 ? undefined : { start, state, releasedEnd };
    return sampleSource({ ...sample, frames: () => framesOf(sample, font), end, loop });
  }
}
