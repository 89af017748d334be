import { didYouMean, Fault } from '../../support/diagnostics';
import { engineToMidi } from '../../audio/samples/notes';
import { DRUM_FAMILIES, familyNamed, familyOf, INSTRUMENT_FAMILIES, type Family } from './general-midi';

export interface Role {
  slot: number;
  macro: string;
  /** The font lacks what was asked for, and the user did not choose this one. */
  isStandIn: boolean;
}

interface Candidate {
  slot: number;
  macro: string;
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

/** Gives each of a song's programs, or each of its drum keys, a slot of the font. */
export class Casting {
  /** By program or key, in order of first use. */
  readonly roles = new Map<number, Role | undefined>();
  private readonly chosen = new Map<number, Candidate>();
  private readonly candidates: Candidate[];
  private readonly families: Record<string, Family>;
  private turn = 0;

  /** `choices` are the user's own, such as `0=PIANO`. */
  constructor(
    private readonly kind: keyof typeof KINDS,
    macros: readonly (string | undefined)[],
    choices: readonly string[] = [],
  ) {
    this.families = KINDS[kind].families;
    this.candidates = macros.flatMap((macro, slot) => {
      const member = kind === 'drums' ? engineToMidi(slot) : slot;
      return macro ? [{ slot, macro, member, named: familyNamed(this.families, macro) }] : [];
    });
    for (const choice of choices) this.choose(choice);
  }

  roleOf(member: number): Role | undefined {
    if (!this.roles.has(member)) {
      const found = this.chosen.get(member) ?? this.find(member);
      const isStandIn = !this.chosen.has(member) && found?.member !== member;
      this.roles.set(member, found && { slot: found.slot, macro: found.macro, isStandIn });
    }
    return this.roles.get(member);
  }

  private choose(choice: string): void {
    const { noun, example } = KINDS[this.kind];
    const [, member, wanted] = /^\s*(\d+)\s*=\s*(\w+)\s*$/.exec(choice) ?? [];
    if (!wanted || Number(member) > 127) {
      const message = `--${this.kind} takes pairs such as ${example}, with a number from 0 to 127, not "${choice}"`;
      throw new Fault('midi-option', message);
    }
    // A drum's macro ends in a note, which may be left out.
    const spellings = (macro: string) => {
      const name = macro.replace(/^SF\d+_/, '');
      return this.kind === 'drums' ? [name.replace(/_[^_]*$/, ''), name, macro] : [name, macro];
    };
    const found = this.candidates.find(
      ({ slot, macro }) => String(slot) === wanted || spellings(macro).includes(wanted),
    );
    if (!found) {
      const names = [...new Set(this.candidates.map(({ macro }) => spellings(macro)[0]))];
      const hint = didYouMean(wanted, names) ?? `it has ${names.join(', ') || 'none'}`;
      throw new Fault('midi-option', `--${this.kind}: the soundfont has no ${noun} "${wanted}"`, undefined, {
        hint,
      });
    }
    this.chosen.set(Number(member), found);
  }

  private find(member: number): Candidate | undefined {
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
    const isMisplaced = exact?.named !== undefined && exact.named !== family && namesake !== undefined;
    if (exact && !isMisplaced) return exact;
    const found =
      namesake ??
      nearest((candidate) => !candidate.named && familyOf(families, candidate.member) === family) ??
      families[family].kin.map((kin) => nearest(({ named }) => named === kin)).find(Boolean);
    // Any instrument plays a tune better than none, but the wrong drum is worse than none.
    return found ?? (this.kind === 'drums' ? undefined : candidates[this.turn++ % candidates.length]);
  }
}
