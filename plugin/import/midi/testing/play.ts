/*
 * Plays assembled bytes tick by tick, as the games' sequence player does. It knows the opcodes itself and
 * shares nothing with the importer or the instruction table, so that it can catch their mistakes.
 */

const DRUMS = 127;
const SETTINGS = {
  0xc1: 'instr',
  0xdf: 'vol',
  0xe0: 'volexp',
  0xdd: 'pan',
  0xdc: 'panweight',
  0xd4: 'reverb',
  0xd8: 'vibdepth',
};

class Script {
  stack = [];
  wake = 0;

  constructor(data, at, result) {
    Object.assign(this, { data, at, result });
  }

  u8 = () => this.data[this.at++];
  s8 = () => (this.u8() << 24) >> 24;
  u16 = () => (this.u8() << 8) | this.u8();
  ticks = () => (this.data[this.at] & 0x80 ? this.u16() & 0x7fff : this.u8());

  push(frame) {
    if (this.stack.push(frame) > 4) throw new Error(`the stack overflows at ${this.at}`);
    this.result.depth = Math.max(this.result.depth, this.stack.length);
  }

  /** Runs to the next wait. `other` handles an opcode, and returns how long to wait, if at all. */
  run(tick, other) {
    while (this.wake <= tick) {
      const opcode = this.u8();
      if (opcode === 0xff) {
        if (this.stack.length === 0) this.wake = Infinity;
        else this.at = this.stack.pop().at;
      } else if (opcode === 0xfc) {
        const target = this.u16();
        this.push({ at: this.at });
        this.at = target;
      } else if (opcode === 0xfb) this.at = this.u16();
      else if (opcode === 0xf8) this.push({ left: this.u8() || 256, at: this.at });
      else if (opcode === 0xf7) {
        if (--this.stack.at(-1).left > 0) this.at = this.stack.at(-1).at;
        else this.stack.pop();
      } else {
        const wait = opcode === 0xfd ? this.ticks() : other(opcode);
        if (wait === 0) throw new Error(`a wait of no time at ${this.at}`);
        if (wait) this.wake = tick + wait;
      }
    }
    return this.wake < Infinity;
  }

  unknown(opcode) {
    throw new Error(`opcode ${opcode} at ${this.at - 1}`);
  }
}

function runLayer(layer, channel, tick, result) {
  const { script } = layer;
  script.run(tick, (opcode) => {
    if (opcode === 0xc0) return script.ticks();
    if (opcode === 0xc2) return void (layer.transpose = script.s8());
    if (opcode === 0xc6) return void (layer.own = { instr: script.u8() });
    if (opcode === 0xcf) return void (layer.note.release = script.u8());
    // Only a choked drum is played under legato here, and it is one note.
    if (opcode === 0xc4 || opcode === 0xc5) return undefined;
    if (opcode > 0xc0 || !channel.large) return script.unknown(opcode);
    if (opcode < 0x80) layer.delay = script.ticks();
    const velocity = script.u8();
    const gate = opcode >> 6 === 1 ? 0 : script.u8();
    const pitch = (opcode & 63) + layer.transpose;
    const state = { ...channel.state, ...layer.own };
    const drum = state.instr === DRUMS;
    const key = pitch + 21 - (pitch >= 117 && !drum ? 128 : 0);
    const length = layer.delay - ((gate * layer.delay) >> 8);
    layer.note = { channel: channel.number, tick, key, velocity, length, drum, ...state };
    result.notes.push(layer.note);
    return layer.delay;
  });
}

function runChannel(channel, tick, result) {
  const { script, state } = channel;
  const set = (name, value) => {
    state[name] = value;
    result.changes.push({ channel: channel.number, tick, name, value });
  };
  const alive = script.run(tick, (opcode) => {
    if (opcode < 0x10) return opcode;
    if (opcode in SETTINGS) set(SETTINGS[opcode], script.u8());
    else if (opcode === 0xd3) set('bend', (script.s8() * 12) / 127);
    else if (opcode === 0xee) set('bend', (script.s8() * 2) / 127);
    else if (opcode === 0xde) set('bend', 12 * Math.log2(script.u16() / 0x8000));
    else if (opcode === 0xc4) channel.large = true;
    else if (opcode >> 2 === 0x88 >> 2) {
      channel.layers[opcode & 3] = { script: new Script(script.data, script.u16(), result), transpose: 0 };
    } else script.unknown(opcode);
  });
  if (alive) for (const layer of channel.layers) runLayer(layer, channel, tick, result);
  else silence(channel, tick);
}

function silence({ layers }, tick) {
  for (const { note } of layers) if (note) note.length = Math.min(note.length, tick - note.tick);
}

/** Each note has its MIDI `key`, its `length` in ticks, and its channel's settings at its start. */
export function play(data, mostTicks = 1 << 20) {
  const result = { notes: [], changes: [], tempos: [], depth: 0, end: undefined, volume: undefined };
  const script = new Script(data, 0, result);
  const channels = [];
  let initialised = 0;
  for (let tick = 0; tick < mostTicks; tick++) {
    const alive = script.run(tick, (opcode) => {
      if (opcode === 0xdd) result.tempos.push({ tick, bpm: script.u8() });
      else if (opcode === 0xdb) result.volume = script.u8();
      else if (opcode === 0xd3 || opcode === 0xd5) script.u8();
      else if (opcode === 0xd7) initialised |= script.u16();
      else if (opcode >> 4 === 9 && initialised & (1 << (opcode & 15))) {
        const state = { vol: 127, volexp: 128, pan: 64, panweight: 128, reverb: 0, bend: 0, vibdepth: 0 };
        channels.push({
          number: opcode & 15,
          script: new Script(data, script.u16(), result),
          state,
          layers: [],
        });
      } else script.unknown(opcode);
    });
    if (!alive) {
      for (const channel of channels) silence(channel, tick);
      return { ...result, end: tick };
    }
    for (const channel of channels) runChannel(channel, tick, result);
  }
  return result;
}
