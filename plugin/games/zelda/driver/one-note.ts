import type { CodeSection } from '../../../audio/asm/instructions/types';
import { type OneNote, oneNoteBytes } from '../../../audio/player/one-note';
import { instructionsOf } from '../dialect/instructions/table';
import type { ZeldaName } from './quirks';
import { DRUMS, EFFECTS } from './scripts/patch';

export function oneNote({ kind, program, key, seconds }: OneNote, game: ZeldaName): Uint8Array {
  const rows = instructionsOf(game);
  const opcode = (section: CodeSection, name: string) =>
    rows.find((row) => row.name === name && section in row.opcodes)?.opcodes[section] as number;
  const opcodes = {
    initChannels: opcode('sequence', 'initchan'),
    tempo: opcode('sequence', 'tempo'),
    volume: opcode('sequence', 'vol'),
    startChannel: opcode('sequence', 'ldchan'),
    testChannel: opcode('sequence', 'testchan'),
    waitOneTick: opcode('sequence', 'delay1'),
    jumpIfZero: opcode('sequence', 'beqz'),
    end: opcode('sequence', 'end'),
    largeNotes: opcode('channel', 'noshort'),
    instrument: opcode('channel', 'instr'),
    startLayer: opcode('channel', 'ldlayer'),
    testLayer: opcode('channel', 'testlayer'),
    transpose: opcode('layer', 'transpose'),
    note: opcode('layer', 'notedv'),
  };
  return oneNoteBytes(opcodes, {
    program: kind === 'drum' ? DRUMS : kind === 'effect' ? EFFECTS : program,
    // Among effects, the transposition picks a group of 64.
    transpose: kind === 'effect' ? key >> 6 : key & 64,
    key: key & 63,
    seconds,
  });
}
