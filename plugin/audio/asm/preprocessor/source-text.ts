import { type Place, type SourceFile, TextFile } from '../../../support/diagnostics';
import { lastAtOrBefore } from '../bisect';

const CONTINUATION = /\\[ \t]*\n/g;

/** A file's text with continued lines joined, and a final line end. Its places are those of the file as saved. */
export class SourceText {
  readonly text: string;
  private readonly file: TextFile;
  /** For each join: where it is in `text`, and how much has been cut up to there. */
  private readonly joins: { at: number; cut: number }[] = [];

  constructor(file: SourceFile) {
    this.file = new TextFile(file);
    let text = this.file.text;
    let cut = 0;
    if (text.includes('\\')) {
      text = text.replace(CONTINUATION, (match, at: number) => {
        this.joins.push({ at: at - cut, cut: cut + match.length });
        cut += match.length;
        return '';
      });
    }
    this.text = text.endsWith('\n') ? text : `${text}\n`;
  }

  get path(): string {
    return this.file.path;
  }

  placeAt(offset: number, length = 1): Place {
    const { joins } = this;
    const saved = offset + (joins[lastAtOrBefore(offset, joins.length, (i) => joins[i].at)]?.cut ?? 0);
    return this.file.placeAt(Math.min(saved, this.file.text.length), Math.max(1, length));
  }
}
