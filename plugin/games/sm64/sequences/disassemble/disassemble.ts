import { analyse } from '../../../../audio/asm/disassemble/analyse';
import type { LabelStyle } from '../../../../audio/asm/disassemble/labels';
import type { Layout } from '../../../../audio/asm/disassemble/layout';
import { type Disassembly, listing } from '../../../../audio/asm/disassemble/listing';
import { isCode } from '../../../../audio/asm/instructions/types';
import { DIALECTS } from '../../dialect/dialects';
import { macroOf, ORIGIN } from '../../dialect/macros/builtin';
import { PREFIXES } from '../../dialect/table';
import type { Engine, Instruction } from '../../dialect/types';
import { sequenceText } from '../text';
import { codeLine, dataLines } from './lines';

const LABELS: LabelStyle = {
  start: ORIGIN,
  name: (section, offset) =>
    `.${isCode(section) ? PREFIXES[section] : section}_${offset.toString(16).toUpperCase()}`,
};

/** The console cannot read an envelope at an odd address, so the text keeps it even through edits. */
function evenAddress({ bytes }: Layout): string {
  // `.balign` also pads the end of the sequence.
  return bytes.length % 2 === 0 ? '.balign 2' : `.space (. - ${ORIGIN}) & 1`;
}

const isAligned = (layout: Layout, offset: number) =>
  layout.items[offset]?.section === 'envelope' && offset % 2 === 0;

/** Source text for any bytes. It assembles back to them with the built-in macros and with both decomps'. */
export function disassemble(bytes: Uint8Array, engine: Engine): Disassembly {
  const layout = analyse(bytes, DIALECTS[engine], []);
  const needed = new Set<Instruction>();
  return listing(layout, {
    labels: LABELS,
    frame: (body) => sequenceText(body, [...needed].flatMap(macroOf)),
    opening: (_, offset, label) => `${isAligned(layout, offset) ? `${evenAddress(layout)}\n` : ''}${label}:`,
    lines: (offset, item, labels) =>
      item.decoded ? codeLine(layout, offset, item, labels, needed) : dataLines(layout, offset, item, labels),
    isPadding: (offset, size) => size === 1 && bytes[offset] === 0 && isAligned(layout, offset + 1),
  });
}
