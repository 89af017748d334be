import { Decoder } from '../instructions/decode';
import { address, inline, ticks, u8 } from '../instructions/operands';
import { analyse } from './analyse';
import { listing } from './listing';

const row = (name, opcodes, operands, more = {}) => ({ name, opcodes, operands, summary: '', ...more });

/** A language that shares no name or opcode with a game's, so only its rows can guide the walk. */
const dialect = {
  decoder: new Decoder([
    row('done', { sequence: 1, channel: 1, layer: 0xf0 }, [], { flow: 'end' }),
    row('pause', { sequence: 2, channel: 2 }, [ticks()], { effect: 'wait' }),
    row('track', { sequence: 0x10 }, [inline('channel', 4), address('channel')]),
    row('voice', { channel: 0x20 }, [inline('layer', 2), address('layer')]),
    row('wide', { channel: 3 }, [], { effect: 'largeNotes' }),
    row('tap', { layer: 0 }, [inline('pitch', 6)], { notes: 'short' }),
    row('strike', { layer: 0 }, [inline('pitch', 6), u8('velocity')], { notes: 'large' }),
  ]),
  soundOf: () => 'recording',
  lookupJumps: false,
  lowestEnvelopeCommand: -1,
};

it('disassembles any dialect from its rows and its spelling', () => {
  const bytes = Uint8Array.of(0x15, 0, 9, 2, 8, 0x15, 0, 11, 1, 3, 1, 0x21, 0, 15, 1, 7, 99, 0xf0, 0xee);
  const { text, doubts } = listing(analyse(bytes, dialect, []), {
    labels: { start: 'top', name: (section, offset) => `${section}${offset}` },
    frame: (body) => body.trim().replace(/\n+/g, '; '),
    opening: (section, offset, label) => `${label}:`,
    isPadding: () => false,
    lines(offset, { decoded }, labels) {
      if (!decoded) return `raw ${bytes[offset]}`;
      const { name, operands } = decoded.instruction;
      return [name, ...decoded.values.map((v, i) => (operands[i].target ? labels.expression(v) : v))].join(
        ' ',
      );
    },
  });
  expect(doubts).toEqual([]);
  expect(text).toBe(
    'sequence0:; track 5 channel9; pause 8; track 5 channel11; done; channel9:; wide; done; ' +
      'channel11:; voice 1 layer15; done; layer15:; strike 7 99; done; array18:; raw 238',
  );
});
