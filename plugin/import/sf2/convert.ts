import { engineToMidi, MIDI_C4, midiNoteName, midiToEngine } from '../../audio/samples/notes';
import { DRUM_SLOTS } from '../../games/zelda/fonts/limits';
import type { Drum, Instrument } from '../../games/zelda/fonts/model';
import { envelopeOf } from './envelope';
import { featuresLost } from './losses';
import { type Names, type Parts, titleOf } from './parts';
import type { Preset } from './presets';
import type { Region } from './regions';
import { centreOf, chooseSplits, isPlayable, type Split } from './splits';

/** The highest key of a piano. Above it, nobody needs telling that notes are out of reach. */
const TOP_KEY = 108;
const FULL_PAN = 500;

const describeKeys = ({ low, high }: Pick<Split, 'low' | 'high'>) =>
  low === high ? `key ${low}` : `keys ${low} to ${high}`;

function firstUnplayable(splits: Split[], regions: Region[]): number | undefined {
  for (const { low, high, region } of splits) {
    for (let key = low; key <= Math.min(high, TOP_KEY, regions[regions.length - 1].high); key++) {
      if (!isPlayable(region, key)) return key;
    }
  }
  return undefined;
}

/** A melodic preset as an instrument, and what it loses on the way. */
export function toInstrument(preset: Preset, regions: Region[], parts: Parts) {
  const splits = chooseSplits(regions);
  const loudest = Math.min(...splits.map(({ region }) => region.lead.decibels));
  const zones = splits.map(({ region }) => {
    const key = centreOf(region);
    // An instrument has one envelope, so its quieter samples are made quieter themselves.
    const decibels = Math.round(region.lead.decibels - loudest);
    return parts.tunedSample(region, region.lead.semitonesAt(key) - (key - MIDI_C4), decibels);
  });
  const { region: middle } = splits.find(({ high }) => high >= MIDI_C4) ?? splits[0];
  const instrument: Instrument = {
    envelope: parts.envelope(envelopeOf(middle.lead, centreOf(middle), loudest)),
    mid: zones[1] ?? zones[0],
  };
  if (zones.length > 1) Object.assign(instrument, { low: zones[0], rangeLo: midiToEngine(splits[1].low) });
  if (zones.length > 2) Object.assign(instrument, { high: zones[2], rangeHi: midiToEngine(splits[1].high) });

  const kept = splits.map(({ region }) => region);
  const lost = featuresLost(preset, kept);
  const shapes = kept.map(({ lead }) => JSON.stringify(envelopeOf(lead, MIDI_C4, 0)));
  if (new Set(shapes).size > 1) lost.unshift('an envelope for each key range');
  const count = (items: Region[]) => new Set(items.map(({ lead }) => lead.sample)).size;
  if (count(regions) > count(kept)) {
    lost.unshift(`${count(regions) - count(kept)} of its ${count(regions)} key splits`);
  }
  const tooHigh = firstUnplayable(splits, regions);
  if (tooHigh !== undefined) lost.push(`the true pitch of notes from ${midiNoteName(tooHigh)} up`);
  return { instrument, lost };
}

function toDrum({ low, high, region }: Split, parts: Parts, names: Names): Drum {
  const { lead, voices } = region;
  const pan = voices.reduce((sum, voice) => sum + voice.get('pan'), 0) / voices.length;
  return {
    name: names.take(titleOf(region).toUpperCase()),
    noteStart: midiToEngine(low),
    noteEnd: midiToEngine(high),
    pan: Math.round((127 * (pan + FULL_PAN)) / (2 * FULL_PAN)),
    envelope: parts.envelope(envelopeOf(lead, low, lead.decibels)),
    ...parts.tunedSample(region, lead.semitonesAt(low)),
  };
}

/** A kit as drums, each in the slot of the engine's number for its key, and what it loses on the way. */
export function toDrums(preset: Preset, regions: Region[], parts: Parts, names: Names) {
  const [lowest, highest] = [engineToMidi(0), engineToMidi(DRUM_SLOTS - 1)];
  const runs = regions.flatMap((region): Split[] => {
    const [low, high] = [Math.max(region.low, lowest), Math.min(region.high, highest)];
    if (low > high) return [];
    if (region.lead.isChromatic) return [{ low, high, region }];
    return Array.from({ length: high - low + 1 }, (_, i) => ({ low: low + i, high: low + i, region }));
  });
  const lost = featuresLost(preset, [...new Set(runs.map(({ region }) => region))]);
  const [{ low }, { high }] = [regions[0], regions[regions.length - 1]];
  if (high > highest) lost.unshift(describeKeys({ low: Math.max(low, highest + 1), high }));
  if (low < lowest) lost.unshift(describeKeys({ low, high: Math.min(high, lowest - 1) }));
  return { drums: runs.map((run) => toDrum(run, parts, names)), lost };
}
