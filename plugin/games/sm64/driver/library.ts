import type { BuiltAudio, BuiltSequence } from '../../../audio/player/built-audio';
import type { OneNote } from '../../../audio/player/one-note';
import type { Player, PlayOptions, Scene } from '../../../audio/player/player';
import { echoSeconds } from '../../../audio/synth/reverb';
import { PlayableBank } from './bank-reader';
import { oneNote } from './one-note';
import { Sm64Performance } from './performance';
import { type EngineBuild, type Quirks, quirksOf } from './quirks';
import { type Session, setupOf, TUNED_RATE } from './setup';

/** Super Mario 64's engine with its built audio. It reads each bank and decodes each sample once, when first needed. */
export class Sm64Library implements Player {
  readonly build: EngineBuild;
  readonly quirks: Quirks;
  private readonly sessions: readonly Session[];
  private readonly banks = new Map<number, PlayableBank | undefined>();

  constructor(private readonly built: BuiltAudio) {
    this.sessions = built.specs as Session[];
    this.build = this.sessions[0].build;
    this.quirks = quirksOf(this.build);
  }

  scene(options: PlayOptions): Scene {
    const { clock, voices, rooms } = setupOf(this.sessions, options);
    return { rate: clock.rate, voices, echoSeconds: echoSeconds(rooms, clock.rate) };
  }

  perform(sequence: BuiltSequence, options: PlayOptions): Sm64Performance {
    return new Sm64Performance(this, sequence, setupOf(this.sessions, options), options);
  }

  /** The engine has no note that lasts as long as its sample, so a drum's length is worked out here. */
  oneNote(note: OneNote): BuiltSequence {
    const { kind, font, key } = note;
    const sound = kind === 'drum' && font !== undefined ? this.bank(font)?.drums[key]?.sound : undefined;
    const seconds = note.seconds || (sound ? sound.source.end / sound.tuning / TUNED_RATE : 0);
    const data = oneNote({ ...note, seconds }, this.quirks.language);
    return { path: 'one note', data, fonts: font === undefined ? [] : [font] };
  }

  bank(index: number): PlayableBank | undefined {
    if (!this.banks.has(index)) {
      const font = this.built.font(index);
      this.banks.set(index, font && new PlayableBank(font, index, this.build));
    }
    return this.banks.get(index);
  }
}
