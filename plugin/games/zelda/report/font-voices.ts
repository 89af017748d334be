import type { FontFacts, FontSlot } from '../fonts/facts';
import type { FontVoice } from '../../../report/model';

/** What a font plays. `sampleIdOf` takes the path of a built sample. */
export function fontVoices(facts: FontFacts, sampleIdOf: (path: string) => string | undefined): FontVoice[] {
  const ids = new Map(facts.samples.map(({ name, path }) => [name, sampleIdOf(path)]));
  const voices: FontVoice[] = [];
  const add = (kind: FontVoice['kind'], slots: FontSlot[]) => {
    for (const { id, name, samples } of slots) {
      const previous = voices.at(-1);
      if (kind === 'drum' && previous?.kind === kind && previous.name === name && previous.last === id - 1) {
        previous.last = id;
        continue;
      }
      const played = new Set(samples.flatMap((sample) => ids.get(sample) ?? []));
      voices.push({ kind, name, first: id, last: id, samples: [...played] });
    }
  };
  add('instrument', facts.instruments);
  add('drum', facts.drums);
  add('effect', facts.effects);
  return voices;
}
