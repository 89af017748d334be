import { toNode } from '../../../support/xml/definition';
import { formatXml, type XmlNode } from '../../../support/xml/format';
import { byteList } from '../../../support/xml/types';
import {
  commandElements,
  drumElement,
  effectElement,
  envelopeElement,
  fontElement,
  gotoElement,
  instrumentElement,
  listElements,
  paddingElement,
  pointElement,
  sampleElement,
  unusedInstrumentElement,
  ZONE_SUFFIXES,
} from './definition';
import {
  type Drum,
  type Effect,
  type Envelope,
  EnvelopeCommand,
  type EnvelopePoint,
  type FontSample,
  type Instrument,
  type Soundfont,
  ZONES,
} from './model';

function pointNode(point: EnvelopePoint): XmlNode {
  if (point.delay === EnvelopeCommand.goto) return toNode(gotoElement, { index: point.arg });
  const command = (['disable', 'hang', 'restart'] as const).find(
    (key) => EnvelopeCommand[key] === point.delay,
  );
  return command ? { name: commandElements[command].name } : toNode(pointElement, point);
}

export function envelopeNode(envelope: Envelope | null): XmlNode {
  if (!envelope) return { name: envelopeElement.name };
  return toNode(envelopeElement, envelope, envelope.points.map(pointNode));
}

export function sampleNode({ isDD, cached, ...rest }: FontSample): XmlNode {
  return toNode(sampleElement, { ...rest, isDD: isDD || undefined, cached: cached || undefined });
}

export function instrumentNode(instrument: Instrument): XmlNode {
  const zones = ZONES.flatMap((zone) =>
    Object.entries(instrument[zone] ?? {}).map(([key, value]) => [key + ZONE_SUFFIXES[zone], value]),
  );
  const values = { ...instrument, ...Object.fromEntries(zones), programNumber: instrument.program };
  return instrument.program === undefined
    ? toNode(unusedInstrumentElement, values)
    : toNode(instrumentElement, values);
}

export function drumNode(drum: Drum | null): XmlNode {
  if (!drum) return { name: drumElement.name };
  const { noteStart, noteEnd, ...rest } = drum;
  return toNode(drumElement, noteStart === noteEnd ? { ...rest, note: noteStart } : drum);
}

export function effectNode(effect: Effect | null): XmlNode {
  return effect ? toNode(effectElement, effect) : { name: effectElement.name };
}

export function writeSoundfontXml(font: Soundfont): string {
  const parts = [
    toNode(listElements.envelopes, {}, font.envelopes.map(envelopeNode)),
    toNode(listElements.samples, {}, font.samples.map(sampleNode)),
    toNode(listElements.effects, {}, font.effects.map(effectNode)),
    toNode(listElements.drums, {}, font.drums.map(drumNode)),
    toNode(listElements.instruments, {}, font.instruments.map(instrumentNode)),
  ].filter(({ children }) => children?.length);
  if (font.matchPadding?.length) {
    parts.push({ name: paddingElement.name, text: byteList.format(font.matchPadding) });
  }
  return formatXml(
    toNode(fontElement, { ...font, loopsHaveFrames: font.loopsHaveFrames || undefined }, parts),
  );
}
