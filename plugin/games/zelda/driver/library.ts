import { ByteReader } from '../../../support/binary';
import { type BinaryFont, FontReader, type FontSample } from '../rom/font-reader';
import type { BuiltAudio, BuiltFont } from './built-audio';
import { sampleSource } from '../../../audio/synth/sample-source';
import type { Source } from '../../../audio/synth/source';

export interface Font extends BinaryFont {
  path: string;
  sourceOf(sample: FontSample): Source;
}

/** Reads each font and decodes each sample once, when it is first needed. */
export class Library {
  private readonly fonts = new Map<number, Font | undefined>();

  constructor(readonly built: BuiltAudio) {}

  font(index: number): Font | undefined {
    if (!this.fonts.has(index)) {
      const built = this.built.font(index);
      this.fonts.set(index, built && this.open(built));
    }
    return this.fonts.get(index);
  }

  private open(built: BuiltFont): Font {
    const { path, data, counts } = built;
    const sources = new Map<FontSample, Source>();
    return {
      ...new FontReader(new ByteReader({ path, bytes: data })).read(counts),
      path,
      sourceOf: (sample) => {
        let source = sources.get(sample);
        if (!source) sources.set(sample, (source = sampleSource(sample, built, this.built.game)));
        return source;
      },
    };
  }
}
