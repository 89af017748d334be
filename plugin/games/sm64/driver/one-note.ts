import { type OneNote, oneNoteBytes } from '../../../audio/player/one-note';
import { DRUMS } from '../dialect/dialects';
import { instructionsOf } from '../dialect/table';
import type { Engine } from '../dialect/types';

export function oneNote({ kind, program, key, seconds }: OneNote, language: Engine): Uint8Array {
  const rows = instructionsOf(language);
  const opcode = (name: string) => Object.values(rows.find((row) => row.name === name)?.opcodes ?? {})[0];
  const opcodes = {
    initChannels: opcode('seq_initchannels'),
    tempo: opcode('seq_settempo'),
    volume: opcode('seq_setvol'),
    startChannel: opcode('seq_startchannel'),
    testChannel: opcode('seq_testchdisabled'),
    waitOneTick: opcode('seq_delay1'),
    jumpIfZero: opcode('seq_beqz'),
    end: opcode('seq_end'),
    largeNotes: opcode('chan_largenoteson'),
    instrument: opcode('chan_setinstr'),
    startLayer: opcode('chan_setlayer'),
    testLayer: opcode('chan_testlayerfinished'),
    transpose: opcode('layer_transpose'),
    note: opcode('layer_note1'),
  };
  return oneNoteBytes(opcodes, {
    program: kind === 'drum' ? DRUMS : program,
    transpose: key & ~63,
    key: key & 63,
    seconds,
  });
}
