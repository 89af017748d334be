import { engineToMidi } from '../../audio/samples/notes';
import { didYouMean, Fault } from '../../support/diagnostics';
import {
  DRUM_FAMILIES,
  drumFamilyOf,
  familyNamed,
  familyOf,
  INSTRUMENT_FAMILIES,
  ODD_NAMES,
  type Family,
} from './general-midi';
import type { FontSound } from './target';

interface Candidate {
  sound: FontSound;
  /** The program or drum key that the slot stands for in General MIDI. */
  member: number;
  /** The family that its name suggests. */
  named: string | undefined;
}

const KINDS = {
  programs: { noun: 'instrument', families: INSTRUMENT_FAMILIES, example: '0=PIANO' },
  drums: { noun: 'drum', families: DRUM_FAMILIES, example: '36=KICK' },
};
/** Beyond this distance a slot says nothing of pitch, and the first of a drum's slots, its natural one, wins. */
const NEARBY = 12;
/** A font is laid out as General MIDI if this many of its names, and this share of them, suit their slots. */
const GENERAL_MIDI = { names: 8, share: 2 / 3 };

const keyOf = (wanted: number | string) => (typeof wanted === 'string' ? wanted.toLowerCase() : wanted);

/** Finds the font's instrument for each one that a song asks for, or its drum for each drum key. */
export class InstrumentMap {
  /** What plays in place of each sound that the font lacks, by words such as "program 33". */
  readonly standIns = new Map<string, Pick<FontSound, 'operand'>>();
  private readonly found = new Map<string, FontSound | undefined>();
  /** The same by program or key, which is quicker to ask for each note. */
  private readonly members: (FontSound | undefined)[] = [];
  /** By number, or by name in lower case. */
  private readonly chosen = new Map<number | string, FontSound>();
  private readonly asked = new Set<number | string>();
  private readonly candidates: Candidate[];
  private readonly families: Record<string, Family>;
  private readonly isGeneralMidi: boolean;
  private turn = 0;

  /** `choices` are the user's own, such as `0=PIANO`. `code` is that of the error for a wrong one. */
  constructor(
    private readonly kind: keyof typeof KINDS,
    sounds: readonly FontSound[],
    choices: readonly string[] = [],
    private readonly code: 'midi-option' | 'song-option' = 'song-option',
    /** Sounds of the other kind that a choice may name too. */
    private readonly others: readonly FontSound[] = [],
  ) {
    this.families = KINDS[kind].families;
    this.candidates = sounds.map((sound) => ({
      sound,
      member: kind === 'drums' ? engineToMidi(sound.slot) : sound.slot,
      named: familyNamed(this.families, sound.names[0]),
    }));
    const named = this.candidates.filter(({ named }) => named);
    const suited = named.filter((candidate) => this.suitsItsSlot(candidate)).length;
    this.isGeneralMidi = suited >= Math.max(GENERAL_MIDI.names, GENERAL_MIDI.share * named.length);
    for (const choice of choices) this.choose(choice);
  }

  /** For a General MIDI program or drum key. */
  byMember(member: number): FontSound | undefined {
    return (this.members[member] ??= this.lookUp(
      this.kind === 'drums' ? 'drum key' : 'program',
      member,
      () => {
        const found = this.nearestTo(member);
        return found?.member === member ? { own: found.sound } : { standIn: found?.sound };
      },
    ));
  }

  /** By its slot or its name. Without a `standIn`, one is chosen by the words in `like`. */
  find(wanted: number | string, like = String(wanted), standIn?: FontSound): FontSound | undefined {
    return this.lookUp('instrument', keyOf(wanted), () => {
      const own = this.own(wanted);
      return own ? { own } : { standIn: standIn ?? this.soundLike(like) };
    });
  }

  soundLike(words: string): FontSound | undefined {
    const family = this.kind === 'drums' ? drumFamilyOf(words) : familyNamed(this.families, words);
    return (family ? this.nearestTo(this.families[family].members[0]) : this.nextInTurn())?.sound;
  }

  /** Whether `find` has no need of a stand-in. */
  knows(wanted: number | string): boolean {
    return this.chosen.has(keyOf(wanted)) || this.own(wanted) !== undefined;
  }

  /** The names that the user gave a sound to, and that the song never asked for. */
  get unusedNames(): string[] {
    return [...this.chosen.keys()]
      .filter((key) => typeof key === 'string' && !this.asked.has(key))
      .map(String);
  }

  private own(wanted: number | string): FontSound | undefined {
    const key = keyOf(wanted);
    return this.candidates.find(
      ({ sound }) => sound.slot === key || sound.names.some((name) => keyOf(name) === key),
    )?.sound;
  }

  private lookUp(
    noun: string,
    wanted: number | string,
    search: () => { own?: FontSound; standIn?: FontSound },
  ): FontSound | undefined {
    const words = `${noun} ${wanted}`;
    if (!this.found.has(words)) {
      this.asked.add(wanted);
      const choice = this.chosen.get(wanted);
      const { own, standIn } = choice ? { own: choice, standIn: undefined } : search();
      if (standIn) this.standIns.set(words, standIn);
      this.found.set(words, own ?? standIn);
    }
    return this.found.get(words);
  }

  private choose(choice: string): void {
    const { noun, example } = KINDS[this.kind];
    const [, number, name, wanted] = /^\s*(?:(\d+)|([a-z_][\w-]*))\s*=\s*(\w+)\s*$/i.exec(choice) ?? [];
    if (!wanted || Number(number) > 127) {
      const message = `--${this.kind} takes pairs such as ${example}, with a number from 0 to 127, not "${choice}"`;
      throw new Fault(this.code, message);
    }
    const sounds = this.candidates.map(({ sound }) => sound);
    const found =
      sounds.find(({ slot, names }) => String(slot) === wanted || names.includes(wanted)) ??
      this.others.find(({ names }) => names.includes(wanted));
    if (!found) {
      const names = [...new Set(sounds.map(({ names }) => names[0]))];
      const hint = didYouMean(wanted, names) ?? `it has ${names.join(', ') || 'none'}`;
      throw new Fault(this.code, `--${this.kind}: the soundfont has no ${noun} "${wanted}"`, undefined, {
        hint,
      });
    }
    this.chosen.set(name?.toLowerCase() ?? Number(number), found);
  }

  private suitsItsSlot({ sound, member }: Candidate): boolean {
    const family = familyOf(this.families, member);
    const patterns = [family && this.families[family].words, this.kind === 'programs' && ODD_NAMES[member]];
    return patterns.some((words) => words && words.test(sound.names[0]));
  }

  /** Any instrument plays a tune better than none, but the wrong drum is worse than none. */
  private nextInTurn(): Candidate | undefined {
    return this.kind === 'drums' ? undefined : this.candidates[this.turn++ % this.candidates.length];
  }

  private nearestTo(member: number): Candidate | undefined {
    const { candidates, families } = this;
    const family = familyOf(families, member);
    const distance = (candidate: Candidate) => Math.min(Math.abs(candidate.member - member), NEARBY);
    const nearest = (test: (candidate: Candidate) => boolean) =>
      candidates
        .filter(test)
        .sort((a, b) => distance(a) - distance(b))
        .at(0);
    const exact = candidates.find((candidate) => candidate.member === member);
    if (family === undefined) return exact;

    const namesake = nearest(({ named }) => named === family);
    // A font that is not laid out as General MIDI may have a bass where the pianos belong.
    if (exact && (this.isGeneralMidi || !exact.named || !namesake || this.suitsItsSlot(exact))) return exact;
    return (
      namesake ??
      nearest((candidate) => !candidate.named && familyOf(families, candidate.member) === family) ??
      families[family].kin.map((kin) => nearest(({ named }) => named === kin)).find(Boolean) ??
      this.nextInTurn()
    );
  }
}
