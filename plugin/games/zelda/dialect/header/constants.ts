import type { ZeldaName } from '../../name';
import { engineNoteName } from '../../../../audio/samples/notes';
import { instructionsOf } from '../instructions/table';
import { codeSections } from '../instructions/types';

type Constants = [name: string, value: number][];

/** The instruments that every font has, from number 126 on. */
export const commonInstruments = 'SFX DRUM SAWTOOTH TRIANGLE SINE SQUARE NOISE BELL 8PULSE 4PULSE ASM_NOISE'
  .split(' ')
  .map((name) => `FONTANY_INSTR_${name}`);

/** By offset, the parts of instructions that `stseq` and `stptrtoseq` overwrite. */
const PATCH_POINTS = [
  'GENERAL_OPCODE NOTEDV_OPCODE_PITCH NOTEDVG_OPCODE_PITCH',
  'BEND BENDFINE FILTER_IDX GAIN INITCHAN_HI INSTR LDELAY LDI_IMM LDSEQ_SEQ_ID LOOP_COUNT NOTEDV_DELAY ' +
    'NOTEDV_DELAY_HI NOTEDVG_DELAY_HI NOTEDVG_DELAY_SHORT NOTEPAN PAN PORTAMENTO_MODE PTR_DYNTBL PTR_LDLAYER ' +
    'PTR_LDSEQ RAND REVERB STEREO STSEQ_IMM SUB_IMM SURROUNDEFFECT TRANSPOSITION UNK_A4 VIBDEPTH VOL VOLEXP',
  'COMBFILTER_ARG1_HI INITCHAN_LO NOTEDV_DELAY_LO NOTEDV_VELOCITY_2 NOTEDVG_DELAY_LO ' +
    'NOTEDVG_VELOCITY_SHORTDELAY PORTAMENTO_PITCH PTR_STSEQ',
  'NOTEDV_VELOCITY NOTEDVG_VELOCITY_LONGDELAY PORTAMENTO_TIME',
];

export const patchPoints: string[][] = PATCH_POINTS.map((names) =>
  names.split(' ').map((name) => `STSEQ_${name}`),
);

/** From here on, opcodes mean the same in every section. */
const FIRST_SHARED_OPCODE = 0xf2;
const SECTION_PREFIX = { sequence: 'SEQ_', channel: 'CHAN_', layer: 'LAYER_' };

/** Opcodes that have a name but no instruction. This one jumps through a table. */
const SPARE_OPCODES: Partial<Record<ZeldaName, Constants>> = { mm: [['SEQ_C2', 0xc2]] };

function opcodeConstants(game: ZeldaName): Constants {
  const constants = new Map([['CONTROL_FLOW_FIRST', FIRST_SHARED_OPCODE]]);
  for (const [name, opcode] of SPARE_OPCODES[game] ?? []) constants.set(name, opcode);
  for (const { name, opcodes, constant, alias, notes } of instructionsOf(game)) {
    for (const section of codeSections) {
      const opcode = opcodes[section];
      if (opcode === undefined || alias || notes === 'short') continue;
      const prefix = opcode >= FIRST_SHARED_OPCODE ? '' : SECTION_PREFIX[section];
      constants.set(prefix + (constant ?? name.toUpperCase()), opcode);
    }
  }
  return [...constants].map(([name, opcode]) => [`ASEQ_OP_${name}`, opcode]);
}

/** The numbers that `aseq.h` gives names to. */
export function constantsOf(game: ZeldaName): Constants {
  const counted = (names: string[], first = 0): Constants => names.map((name, i) => [name, first + i]);
  return [
    ...counted(['MML_VERSION_OOT', 'MML_VERSION_MM']),
    ...counted(['FALSE', 'TRUE']),
    ...counted(['LDSAMPLE_INST', 'LDSAMPLE_SFX']),
    ...counted(Array.from({ length: 8 }, (_, port) => `IO_PORT_${port}`)),
    ...counted(Array.from({ length: 128 }, (_, pitch) => `PITCH_${engineNoteName(pitch)}`)),
    ...counted(commonInstruments, 126),
    ...patchPoints.flatMap((names, offset): Constants => names.map((name) => [name, offset])),
    ...opcodeConstants(game),
  ];
}
