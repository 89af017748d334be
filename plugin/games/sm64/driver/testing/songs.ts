const scale = (...keys) => keys.map((key) => `layer_note0 ${key}, 12, 110, 40`).join(';');

/** Songs of one second, which between them use every part of the engine. */
export const SONGS = {
  pitches: { parts: [{ layer: `${scale(15, 39, 50, 51, 58, 63)}; layer_transpose 10; ${scale(60)}` }] },
  'samples that end and short loops': {
    parts: [
      {
        channel: 'chan_setinstr 1; chan_setvol 60',
        layer: 'layer_note1 39, 30, 127; layer_note1 55, 30, 127',
      },
      {
        channel: 'chan_setinstr 3; chan_setvol 60',
        layer: `layer_transpose 0; ${scale(20, 27, 29)}; layer_note1 40, 50, 100`,
      },
    ],
  },
  'envelopes and sustain': {
    parts: [
      {
        channel: 'chan_setenvelope shape; chan_setsustain 20; chan_setdecayrelease 200',
        layer: 'layer_note1 39, 40, 100',
      },
    ],
    data: '.balign 2; shape:; envelope_line 9, 30000; envelope_line 7, 12000; envelope_restart',
  },
  'vibrato, portamento and legato': {
    parts: [
      {
        channel:
          'chan_setvibratoextentlinear 0, 90, 3; chan_setvibratorate 120; chan_setvibratodelay 1; chan_pitchbend -20',
        layer: `layer_portamento 0x81, 30, 200; ${scale(42)}; layer_somethingon; layer_portamento 5, 39, 20; layer_note1 45, 24, 99; layer_note1 33, 24, 70`,
      },
    ],
  },
  'pan, reverb and drums': {
    parts: [
      {
        channel: 'chan_stereoheadseteffects 1; chan_setpan 120; chan_setreverb 90; chan_setvol 70',
        layer: scale(39, 43),
      },
      { channel: 'chan_setinstr 127; chan_setpanmix 32; chan_setreverb 30', layer: scale(0, 1, 0) },
    ],
  },
  waves: {
    parts: [128, 129, 130, 131].map((wave) => ({
      channel: `chan_setinstr ${wave}; chan_setvol 30`,
      layer: `layer_somethingon; ${[30, 42, 55, 63, 35].map((key) => `layer_note1 ${key}, 10, 120`).join(';')}`,
    })),
  },
  'too few voices': {
    start: 'seq_reservenotes 3; seq_setnoteallocationpolicy 4; seq_setvol 40',
    parts: [2, 3, 3, 5, 2].map((priority, i) => ({
      channel: `chan_setnotepriority ${priority}`,
      layer: `layer_delay ${2 * i}; ${scale(30 + i, 35 + i, 40 + i, 45 + i)}`,
    })),
  },
};

export const ENGINES = {
  us: {},
  jp: {
    build: { release: 'jp', layers: 48 },
    session: { reverb: { downsample: 1, window: 0x800, gain: 0x2fff } },
  },
  HackerSM64: { build: { fork: true, layers: 96, stereoEffects: false }, session: { voices: 24 } },
};
