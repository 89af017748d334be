import type { Actions } from '../../../../audio/player/script';
import type { ZeldaScript } from './stage';

/** In each channel. */
export const LAYERS = 4;
export const NO_SIGNAL = -1;
/** Reading these empties them, so that a script sees each of the game's signals once. */
const SIGNAL_PORTS = 2;

/** The bits of `mutebhv`, which say what happens while the sequence is muted. */
export const OnMute = {
  haltScript: 0x80,
  cutNotes: 0x40,
  soften: 0x20,
  skipNotes: 0x10,
  silence: 0x08,
} as const;

interface PortScript extends ZeldaScript {
  ports: Int8Array;
  frozen: boolean;
  muteFlags: number;
  voicePolicy: number;
}

/** The instructions that mean the same in a sequence and in a channel. */
export const sharedActions: Actions<PortScript> = {
  delay1: (script) => script.wait(1),
  delay: (script, [ticks]) => ticks > 0 && script.wait(ticks),
  stop: (script) => {
    script.frozen = true;
    script.wait(0);
  },
  ldi: (script, [value]) => (script.value = value),
  and: (script, [value]) => (script.value &= value),
  sub: (script, [value]) => (script.value -= value),
  stseq: (script, [addend, address]) => script.memory.setU8(address, script.value + addend, script.at),
  stio: (script, [port]) => script.writePort(script.ports, port, script.value),
  subio: (script, [port]) => (script.value -= script.readPort(script.ports, port)),
  ldio: (script, [port]) => {
    script.value = script.readPort(script.ports, port);
    if (port < SIGNAL_PORTS) script.ports[port] = NO_SIGNAL;
  },
  mutebhv: (script, [flags]) => (script.muteFlags = flags),
  notealloc: (script, [policy]) => (script.voicePolicy = policy),
  allocnotelist: (script, [count]) => script.stage.pool.reserve(script, count),
  freenotelist: (script) => script.stage.pool.reserve(script, 0),
};
