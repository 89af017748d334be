import { attributeName } from '../../../support/xml/definition';
import type { XmlElement } from '../../../support/xml/parse';
import type { XmlReader } from '../../../support/xml/reader';
import { byteList } from '../../../support/xml/types';
import {
  commandElements,
  drumElement,
  effectElement,
  envelopeElement,
  gotoElement,
  instrumentElement,
  paddingElement,
  pointElement,
  unusedInstrumentElement,
  ZONE_SUFFIXES,
  zoneElement,
} from './definition';
import {
  type Drum,
  type Effect,
  type Envelope,
  EnvelopeCommand,
  type EnvelopePoint,
  type Instrument,
  type TunedSample,
  type Zone,
  ZONES,
} from './model';

export function readEnvelope(element: XmlElement, reader: XmlReader): Envelope | null {
  const { source } = reader;
  if (element.contentStart === element.contentEnd) {
    if (element.attributes.length > 0) {
      const message = 'an <Envelope> with nothing inside is only padding, and nothing can use it';
      reader.complaints.warn('xml-ignored', message, source.placeIn(element));
    }
    return null;
  }
  const head = reader.values(element, envelopeElement);
  const points = reader.children(element, envelopeElement).map(([definition, child]): EnvelopePoint => {
    if (definition === pointElement) return reader.values(child, pointElement);
    if (definition === gotoElement) {
      return source.link(
        { delay: EnvelopeCommand.goto, arg: reader.values(child, gotoElement).index },
        child,
      );
    }
    reader.values(child, definition);
    const command = definition.name.toLowerCase() as keyof typeof commandElements;
    return source.link({ delay: EnvelopeCommand[command], arg: 0 }, child);
  });
  return Object.assign(head, { points });
}

export function readInstrument(element: XmlElement, unused: boolean, reader: XmlReader): Instrument {
  const { source, complaints } = reader;
  const values = unused
    ? reader.values(element, unusedInstrumentElement)
    : reader.values(element, instrumentElement);

  const zones: Partial<Record<Zone, TunedSample>> = {};
  const add = (zone: Zone, sample: string | undefined, from: XmlElement) => {
    if (sample === undefined) return;
    const suffix = ZONE_SUFFIXES[zone];
    const tuned = {
      sample,
      sampleRate: values[`sampleRate${suffix}`],
      baseNote: values[`baseNote${suffix}`],
      fineTune: values[`fineTune${suffix}`],
      tuningBits: values[`tuningBits${suffix}`],
    };
    zones[zone] = source.link(tuned, from);
  };
  for (const zone of ZONES) add(zone, values[`sample${ZONE_SUFFIXES[zone]}`], element);

  for (const [, child] of reader.children(element, instrumentElement)) {
    if (values.sample !== undefined) {
      const message = 'this has no effect in an instrument that has a Sample attribute';
      complaints.warn('xml-ignored', message, source.placeIn(child));
      continue;
    }
    const names = reader.values(child, zoneElement);
    if (child.attributes.length === 0) reader.missing(child, 'Low, Mid or High');
    for (const zone of ZONES) {
      const earlier = zones[zone];
      if (earlier && names[zone] !== undefined && source.elementOf(earlier) !== element) {
        const message = `the instrument already has a ${attributeName(zone)} sample`;
        complaints.error('xml-conflict', message, source.placeIn(child, zone));
      }
      add(zone, names[zone], child);
    }
  }

  if (!zones.mid) reader.missing(element, 'Sample');
  const { name, envelope, release, rangeLo, rangeHi } = values;
  const program = unused ? undefined : values.programNumber;
  const mid = zones.mid ?? { sample: '' };
  return source.link({ program, name, envelope, release, rangeLo, rangeHi, ...zones, mid }, element);
}

export function readDrum(element: XmlElement, reader: XmlReader): Drum | null {
  if (element.attributes.length === 0) return null;
  const { note, noteStart = note, noteEnd = note, ...rest } = reader.values(element, drumElement);
  if (noteStart === undefined || noteEnd === undefined) {
    const neither = noteStart === noteEnd ? 'Note, or NoteStart and NoteEnd' : undefined;
    reader.missing(element, neither ?? (noteStart === undefined ? 'NoteStart' : 'NoteEnd'));
  } else if (note !== undefined && element.attributes.some(({ name }) => /^Note(Start|End)$/.test(name))) {
    const message = 'a drum has either Note, or NoteStart and NoteEnd';
    reader.complaints.error('xml-conflict', message, reader.source.placeIn(element, 'note'));
  }
  return reader.source.link({ ...rest, noteStart: noteStart ?? NaN, noteEnd: noteEnd ?? NaN }, element);
}

export function readEffect(element: XmlElement, reader: XmlReader): Effect | null {
  return element.attributes.length === 0 ? null : reader.values(element, effectElement);
}

export function readPadding(element: XmlElement, reader: XmlReader): number[] {
  reader.values(element, paddingElement);
  const bytes = byteList.parse(element.text);
  if (!bytes) {
    const place = reader.source.document.placeAt(element.textStart ?? element.start);
    reader.complaints.error('xml-bad-value', `<MatchPadding> must hold ${byteList.expected}`, place);
    return [];
  }
  // The original never sees a last byte that touches the closing tag, and builds that must match rely on it.
  return /[\s,]$/.test(element.text) ? bytes : bytes.slice(0, -1);
}
