import { type Document, isMap, isNode, isScalar, type Node, parseDocument } from 'yaml';
import { type Place, type SourceFile, TextFile } from '../support/diagnostics';

export type Path = readonly PropertyKey[];

/** Finds where a setting stands in `audio.yml`. */
export class Locator {
  constructor(
    private readonly text: TextFile,
    private readonly document: Document,
  ) {}

  has(path: Path): boolean {
    return this.document.hasIn(path);
  }

  /** The value at `path`, or the nearest one above it that exists. */
  value(path: Path): Place {
    const node: unknown = this.document.getIn(path, true);
    if (isNode(node)) return this.placeOf(node);
    return path.length > 0 ? this.value(path.slice(0, -1)) : this.text.placeAt(0);
  }

  key(path: Path): Place {
    const parent: unknown = this.document.getIn(path.slice(0, -1), true);
    const pairs = isMap(parent) ? parent.items : [];
    const key = pairs.find((pair) => isScalar(pair.key) && String(pair.key.value) === path.at(-1))?.key;
    return isNode(key) ? this.placeOf(key) : this.value(path);
  }

  private placeOf(node: Node): Place {
    const [start, end] = node.range ?? [0, 1];
    return this.text.placeAt(start, end - start);
  }
}

export function locateIn(config: SourceFile): Locator {
  const text = new TextFile(config);
  return new Locator(text, parseDocument(text.text, { logLevel: 'silent' }));
}
