import type { Project } from '../../../config/project';
import { ByteWriter } from '../../../support/binary';
import { isShindou, releaseOf } from '../versions';

/** What the layout of the tables depends on. */
export interface Machine extends Pick<Project, 'endian' | 'pointerBits'> {
  /** The later engine, whose headers are files of their own. */
  shindou: boolean;
}

export const N64: Machine = { endian: 'big', pointerBits: 32, shindou: false };

export function machineOf({ endian, pointerBits, tableDefines }: Project): Machine {
  return { endian, pointerBits, shindou: isShindou(releaseOf(tableDefines)) };
}

/** Writes C structures as the machine's compiler lays them out. */
export class StructWriter extends ByteWriter {
  readonly pointerSize: number;

  constructor(
    private readonly machine: Machine,
    capacity?: number,
  ) {
    super(machine.endian === 'little', capacity);
    this.pointerSize = machine.pointerBits / 8;
  }

  /** Pads up to where a pointer may stand, as C does before one and at the end of a structure that has one. */
  pad(): this {
    return this.align(this.pointerSize);
  }

  pointer(offset: number): this {
    const at = this.pad().length;
    return this.fill(this.pointerSize).setPointer(at, offset);
  }

  setPointer(at: number, offset: number): this {
    return this.setU32(this.machine.endian === 'big' ? at + this.pointerSize - 4 : at, offset);
  }
}
