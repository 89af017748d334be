import { totalSize } from '../../../report/fit';
import { loadedSize } from './fit';
import type { EngineCosts } from './retail';
import type { AudioSpec, ReverbSettings, SpecSetup } from './specs';

/** The engine leaves 0x100 bytes at the end of the heap, 0x100 after the caches, and 16 after each kind. */
const MARGINS = 0x220;
const OUTPUT_BUFFERS = 3 * 0xb00;
const FONT_ENTRY = 0x14;
const VOICE_UPDATE = 0x20;
const COMMAND = 8;
const COMMAND_LISTS = 2;
const DECAY_TABLE = 0x400;
const CHANNELS = 16;
const MOST_SAMPLES_IN_UPDATE = 0xd0;
const REVERB_WINDOW = 64;
const STEREO_SAMPLE = 4;
const REVERB_RESAMPLERS = 0x80;
const REVERB_FILTER = 0x50;
const BUFFER_ENTRY = 0x10;

/** The engine wants this many sample buffers for each voice, and one more for the starts of notes. */
const WANTED_PER_VOICE = 3;
/**
 * A voice reads from one buffer while the one that it has just left is not free yet. With fewer than two
 * each, voices in a full chord find none.
 */
export const FEWEST_PER_VOICE = 2;
/** Growth is advised in round numbers. */
const GROWTH_STEP = 0x100;

/** All that decides how `gAudioHeap` is divided. */
export interface HeapPlan {
  size: number;
  pool: number;
  fontCount: number;
  pal: boolean;
  costs: EngineCosts;
  specs: (AudioSpec & SpecSetup)[];
}

/** The heap in one spec. Sample buffers come last, and get what the other parts leave. */
export interface HeapUse {
  parts: { name: string; size: number }[];
  /** What is left for sample buffers. Below zero, the parts do not fit. */
  left: number;
  buffers: number;
  /** The buffers that the engine asks for, and the fewest that serve all its voices. */
  wanted: number;
  needed: number;
  /** With `uncached` the sample cache found no room, which leaves its bytes to the buffers. */
  state: 'fine' | 'uncached' | 'garbled' | 'crash';
}

function reverbSize(reverb: ReverbSettings, updates: number, costs: EngineCosts): number {
  const { downsample, window, lowPassLeft, lowPassRight } = reverb;
  const side = loadedSize((Math.floor((window * REVERB_WINDOW) / downsample) * STEREO_SAMPLE) / 2);
  const resampling = downsample === 1 ? 0 : REVERB_RESAMPLERS + updates * costs.downsampling;
  return 2 * side + resampling + REVERB_FILTER * [lowPassLeft, lowPassRight].filter(Boolean).length;
}

const sum = (sizes: number[]) => sizes.reduce((total, size) => total + size, 0);

function partsOf({ pool, fontCount, pal, costs }: HeapPlan, spec: AudioSpec & SpecSetup): HeapUse['parts'] {
  const { voices, frames, reverbs, sequences, fonts } = spec;
  const frameLength = loadedSize(Math.floor(spec.rate / (pal ? 50 : 60)));
  const updates = frames * (Math.floor((frameLength + 16) / MOST_SAMPLES_IN_UPDATE) + 1);
  const { voice, reverb, spare, sparePal } = costs.commands;
  const commands = voices * updates * voice + reverbs.length * reverb + (pal ? sparePal : spare);
  const perVoice = costs.voiceState + updates * VOICE_UPDATE + (WANTED_PER_VOICE + 1) * frames * BUFFER_ENTRY;
  const boot = loadedSize(OUTPUT_BUFFERS + fontCount * FONT_ENTRY + costs.bootSpare);
  return Object.entries({
    'Permanent pool': pool,
    Caches: sum([...Object.values(sequences), ...Object.values(fonts), ...spec.bankCaches]),
    Voices: loadedSize(voices * costs.voice) + voices * perVoice,
    'Command lists': COMMAND_LISTS * loadedSize(commands * COMMAND),
    Reverbs: sum(reverbs.map((each) => reverbSize(each, updates, costs))),
    Channels: Math.min(spec.players, costs.mostPlayers) * CHANNELS * loadedSize(costs.channel),
    'Output and tables': boot + DECAY_TABLE + MARGINS,
    'Sample cache': sum(spec.sampleCaches.map(loadedSize)),
  }).map(([name, size]) => ({ name, size }));
}

const bytesFor = ({ voices, frames, buffers }: SpecSetup, perVoice: number) =>
  perVoice * voices * frames * loadedSize(buffers[0]);

function useOf(plan: HeapPlan, spec: AudioSpec & SpecSetup): HeapUse {
  const parts = partsOf(plan, spec);
  const left = plan.size - totalSize(parts);
  const free = left < 0 ? left + sum(spec.sampleCaches) : left;
  const [wanted, needed] = [WANTED_PER_VOICE, FEWEST_PER_VOICE].map(
    (each) => each * spec.voices * spec.frames,
  );
  const buffers = Math.max(0, Math.min(wanted, Math.floor(free / Math.max(1, loadedSize(spec.buffers[0])))));
  const state = free < 0 ? 'crash' : buffers < needed ? 'garbled' : left < 0 ? 'uncached' : 'fine';
  return { parts, left, buffers, wanted, needed, state };
}

/** By the spec's number. */
export const heapUses = (plan: HeapPlan) => plan.specs.map((spec) => useOf(plan, spec));

/**
 * By how much the heap must grow if `extra` more bytes are taken from it. No spec that works today loses a
 * buffer, and one that does not work gets all that it asks for. A spec that gives up even more, as `most` says
 * by its number, keeps the fewest buffers that it needs.
 */
export function growthFor(plan: HeapPlan, extra = 0, most: readonly number[] = []): number {
  const shortfalls = plan.specs.map((spec, number) => {
    const { left, state } = useOf(plan, spec);
    const full = bytesFor(spec, WANTED_PER_VOICE) + spec.voices * loadedSize(spec.buffers[1]);
    const kept = state === 'fine' ? Math.min(left, full) : bytesFor(spec, WANTED_PER_VOICE);
    return Math.max(kept + extra, bytesFor(spec, FEWEST_PER_VOICE) + (most[number] ?? 0)) - left;
  });
  return Math.ceil(Math.max(0, ...shortfalls) / GROWTH_STEP) * GROWTH_STEP;
}
