import type { Actions } from '../../../../audio/player/script';
import type { Sm64Script } from './stage';

/** What a port holds when nothing waits in it, and the value that picks no entry of a table. */
export const NOTHING = -1;

/** The bits of `setmutebhv`, which say what happens while the song is muted. */
export const OnMute = { haltScript: 0x80, stopNotes: 0x40, soften: 0x20 } as const;

interface ControlScript extends Sm64Script {
  frozen: boolean;
  muteFlags: number;
  voicePolicy: number;
}

/** An operand as a 32-bit float, where `full` is 1. */
export const shareOf = (operand: number, full: number) => Math.fround(operand / full);

/** The instructions that mean the same in a sequence and in a channel. */
export const sharedActions: Actions<ControlScript> = {
  delay1: (script) => script.wait(1),
  delay: (script, [ticks]) => script.wait(ticks),
  hang: (script) => {
    script.wait(0);
    script.frozen = true;
  },
  setval: (script, [value]) => (script.value = value),
  bitand: (script, [mask]) => (script.value &= mask),
  subtract: (script, [amount]) => (script.value -= amount),
  writeseq: (script, [addend, address]) => script.memory.setU8(address, script.value + addend, script.at),
  setmutebhv: (script, [flags]) => (script.muteFlags = flags),
  setnoteallocationpolicy: (script, [policy]) => (script.voicePolicy = policy),
  reservenotes: (script, [count]) => script.stage.pool.reserve(script, count),
  unreservenotes: (script) => script.stage.pool.reserve(script, 0),
};
