import type { BuiltSequence } from '../../../../audio/player/built-audio';
import { clamp } from '../../../../audio/player/curves';
import { signed8 } from '../../../../audio/player/memory';
import type { Actions } from '../../../../audio/player/script';
import { TICKS_PER_BEAT } from '../clock';
import type { Sequence } from './sequence';
import { NO_SIGNAL, sharedActions } from './shared-actions';

const THIS_PLAYER = 0xff;

function findSequence(sequence: Sequence, id: number): BuiltSequence | undefined {
  const found = sequence.stage.library.built.sequence(id);
  if (!found) sequence.report('warning', 'play-missing', `the sequence table has no sequence ${id}`);
  return found;
}

const startChannel: Actions<Sequence>[string] = (sequence, [index, address]) =>
  sequence.channels[index].start(sequence.checkedAddress(address));

const ignore = () => undefined;

export const sequenceActions: Actions<Sequence> = {
  ...sharedActions,
  rand: (sequence, [limit]) => (sequence.value = (sequence.stage.random.use() >>> 2) % (limit || 256)),
  dyncall: (sequence, [table]) => sequence.callEntry(table),

  initchan: (sequence, [mask]) => {
    for (const channel of sequence.channels) {
      if (!((mask >> channel.index) & 1)) continue;
      channel.fontIndex = sequence.built.fonts.at(-1);
      channel.muteFlags = sequence.muteFlags;
      channel.voicePolicy = sequence.voicePolicy;
    }
  },
  freechan: ignore,
  ldchan: startChannel,
  rldchan: startChannel,
  stopchan: (sequence, [index]) => sequence.channels[index].close(),
  testchan: (sequence, [index]) => (sequence.value = sequence.channels[index].running ? 0 : 1),
  mutechan: (sequence, [table]) => {
    if (sequence.value === NO_SIGNAL) return;
    const mask = sequence.memory.u16((table & 0xffff) + 2 * sequence.value, sequence.at);
    for (const channel of sequence.channels) channel.muted = ((mask >> channel.index) & 1) === 1;
  },

  tempo: (sequence, [bpm]) =>
    (sequence.tempo = clamp(bpm * TICKS_PER_BEAT, 1, sequence.stage.clock.updatesPerMinute)),
  tempochg: (sequence, [bpm]) => (sequence.tempoOffset = bpm * TICKS_PER_BEAT),
  transpose: (sequence, [semitones]) => (sequence.transposition = semitones),
  rtranspose: (sequence, [semitones]) => (sequence.transposition += semitones),
  ldshortvelarr: (sequence, [address]) => (sequence.velocityTable = address),
  ldshortgatearr: (sequence, [address]) => (sequence.gateTable = address),

  vol: (sequence, [volume]) => sequence.fader.setLevel(Math.fround(volume / 127)),
  volmode: (sequence, [mode, updates]) => sequence.fader.setMode(mode, updates),
  volscale: (sequence, [scale]) => (sequence.volumeScale = Math.fround(signed8(scale) / 127)),
  mute: (sequence) => (sequence.muted = true),
  mutescale: (sequence, [volume]) => (sequence.mutedVolume = Math.fround(signed8(volume) / 127)),

  // Loads take no time here. Their ports get the values that the game writes once they are done.
  ldres: (sequence, [port]) => sequence.writePort(sequence.ports, port, 0),
  ldseq: (sequence, [port, id, address]) => {
    const loaded = findSequence(sequence, id);
    if (loaded) sequence.memory.load(loaded, address, sequence.at);
    sequence.writePort(sequence.ports, port, loaded ? 1 : 0);
  },
  runseq: (sequence, [player, id]) => {
    if (player !== THIS_PLAYER) {
      sequence.report('note', 'play-not-rendered', `sequence ${id} on player ${player} is left out`);
    } else if (!(sequence.stage.quirks.fadeOutBlocksRunseq && sequence.fader.fadingOut)) {
      sequence.successor = findSequence(sequence, id);
      sequence.close();
    }
  },
  scriptctr: ignore,
  unk_EF: ignore,
};
