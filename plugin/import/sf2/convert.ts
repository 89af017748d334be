import { MIDI_C4, midiNoteName } from '../../audio/samples/notes';
import { ranges } from '../../report/fit';
import type { FontDrum } from '../font';
import { envelopeOf } from './envelope';
import { featuresLost } from './losses';
import { type Names, type Parts, titleOf } from './parts';
import type { Preset } from './presets';
import { type Region, rootAt } from './regions';
import { centreOf, chooseSplits, isPlayable, type KeyCounts, type Split } from './splits';

/** The highest key of a piano. Above it, nobody needs telling that notes are out of reach. */
const TOP_KEY = 108;
const FULL_PAN = 500;

const keysOf = ({ low, high }: Pick<Split, 'low' | 'high'>) =>
  Array.from({ length: high - low + 1 }, (_, i) => low + i);

const describeKeys = (keys: number[]) =>
  `${keys.length === 1 ? 'key' : 'keys'} ${ranges(keys).replaceAll('–', ' to ')}`;

/** Envelopes that differ by less than the engine can tell are the same. */
const roughly = (_: string, value: unknown) => (typeof value === 'number' ? value.toFixed(2) : value);

/** A melodic preset as an instrument, and what it loses on the way. With `played`, only those keys count. */
export function toInstrument(preset: Preset, regions: Region[], parts: Parts, played?: KeyCounts) {
  const { limits } = parts;
  const splits = chooseSplits(regions, limits, played);
  const loudest = Math.min(...splits.map(({ region }) => region.lead.decibels));
  const zones = splits.map(({ low, high, region }) => {
    const key = centreOf(region);
    // An instrument has one envelope, so its quieter samples are made quieter themselves.
    const decibels = Math.round(region.lead.decibels - loudest);
    const root = rootAt(region, key);
    return { low, high, root, recording: parts.record(region, root, decibels) };
  });
  const { region: middle } = splits.find(({ high }) => high >= MIDI_C4) ?? splits[0];
  const envelope = envelopeOf(middle.lead, centreOf(middle), loudest, limits);

  const kept = splits.map(({ region }) => region);
  const lost = featuresLost(preset, kept);
  const shapes = kept.map(({ lead }) => JSON.stringify(envelopeOf(lead, MIDI_C4, 0, limits), roughly));
  if (new Set(shapes).size > 1) lost.unshift('an envelope for each key range');
  const count = (items: Region[]) => new Set(items.map(({ lead }) => lead.sample)).size;
  if (count(regions) > count(kept)) {
    lost.unshift(`${count(regions) - count(kept)} of its ${count(regions)} key splits`);
  }
  const top = Math.min(TOP_KEY, regions[regions.length - 1].high);
  const [tooHigh] = splits.flatMap((split) =>
    keysOf(split).filter((key) => (played?.has(key) ?? key <= top) && !isPlayable(split.region, key, limits)),
  );
  if (tooHigh !== undefined) lost.push(`the true pitch of notes from ${midiNoteName(tooHigh)} up`);
  return { instrument: { envelope, zones }, lost };
}

function toDrum({ low, high, region }: Split, parts: Parts, names: Names): FontDrum {
  const { lead, voices } = region;
  const root = rootAt(region, low);
  return {
    name: names.take(titleOf(region).toUpperCase()),
    low,
    high,
    root,
    recording: parts.record(region, root + MIDI_C4 - low),
    pan: voices.reduce((sum, voice) => sum + voice.get('pan'), 0) / voices.length / FULL_PAN,
    envelope: envelopeOf(lead, low, lead.decibels, parts.limits),
  };
}

/** Neighbouring keys share a drum where the engine's semitone from slot to slot is right for them. */
function runsOf(region: Region, keys: number[]): Split[] {
  const runs: Split[] = [];
  for (const key of keys) {
    const last = runs.at(-1);
    if (last?.high === key - 1 && region.lead.isChromatic) last.high = key;
    else runs.push({ low: key, high: key, region });
  }
  return runs;
}

/** A kit as drums, or only those on the `wanted` keys, and what it loses on the way. */
export function toDrums(
  preset: Preset,
  regions: Region[],
  parts: Parts,
  names: Names,
  wanted?: ReadonlySet<number>,
) {
  const { low, high } = parts.limits.drumKeys;
  const chosen = (region: Region) => keysOf(region).filter((key) => wanted?.has(key) ?? true);
  const hasSlot = (key: number) => key >= low && key <= high;
  const runs = regions.flatMap((region) => runsOf(region, chosen(region).filter(hasSlot)));
  const lost = featuresLost(preset, [...new Set(runs.map(({ region }) => region))]);
  const present = regions.flatMap(chosen);
  const absent = [...(wanted ?? [])].filter((key) => !present.includes(key)).sort((a, b) => a - b);
  if (absent.length > 0) lost.unshift(`${describeKeys(absent)}, where it has no drum`);
  const outside = present.filter((key) => !hasSlot(key));
  if (outside.length > 0) lost.unshift(describeKeys(outside));
  return { drums: runs.map((run) => toDrum(run, parts, names)), lost };
}
