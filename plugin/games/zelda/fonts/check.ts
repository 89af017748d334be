import { didYouMean, plural } from '../../../support/diagnostics';
import { engineNoteName } from '../../../audio/samples/notes';
import { attributeName } from '../../../support/xml/definition';
import { type Complaints, firstAt, type XmlSource } from '../../../support/xml/source';
import { ZONE_SUFFIXES } from './definition';
import { DRUM_SLOTS, MOST_EFFECTS, MOST_ENVELOPE_POINTS } from './limits';
import {
  type Drum,
  drumTableLength,
  type Envelope,
  EnvelopeCommand,
  type Instrument,
  NO_HIGH_RANGE,
  NO_LOW_RANGE,
  present,
  type Soundfont,
  type TunedSample,
  ZONES,
} from './model';

const describeNote = (note: number) => `${engineNoteName(note)} (${note})`;

/** What can be told from a font's XML alone. Empty names and NaN stand for faults that are already reported. */
class FontChecker {
  private readonly envelopes: Set<string>;
  private readonly samples: Set<string>;

  constructor(
    private readonly font: Soundfont,
    private readonly source: XmlSource,
    private readonly complaints: Complaints,
  ) {
    this.envelopes = this.distinctNames('an envelope', present(font.envelopes));
    this.samples = this.distinctNames('a sample', font.samples);
  }

  check(): void {
    const { font, source } = this;
    for (const envelope of present(font.envelopes)) this.envelope(envelope);
    this.instruments(font.instruments);
    this.drums(present(font.drums));
    for (const effect of present(font.effects)) this.sampleReference(effect, 'sample');

    if (font.effects.length > MOST_EFFECTS) {
      const message = `the font has ${font.effects.length} effects, and its table counts up to ${MOST_EFFECTS}`;
      this.complaints.error('font-overflow', message, source.place(font));
    }
    if (font.indirectDD !== undefined && font.sampleBankDD === undefined) {
      const message = 'IndirectDD has no effect without SampleBankDD';
      this.complaints.warn('xml-ignored', message, source.place(font, 'indirectDD'));
    }
  }

  private distinctNames(what: string, items: { name?: string }[]): Set<string> {
    const byName = new Map<string, object>();
    for (const item of items) {
      if (!item.name) continue;
      const first = byName.get(item.name);
      if (!first) byName.set(item.name, item);
      else {
        const message = `the font already has ${what} named ${item.name}`;
        this.complaints.error('name-duplicate', message, this.source.place(item, 'name'), () =>
          firstAt(this.source.place(first, 'name')),
        );
      }
    }
    return new Set(byName.keys());
  }

  private envelopeReference(user: Instrument | Drum): void {
    const name = user.envelope;
    if (!name || this.envelopes.has(name)) return;
    const place = this.source.place(user, 'envelope');
    this.complaints.error('envelope-unknown', `the font has no envelope named ${name}`, place, () => ({
      hint: didYouMean(name, this.envelopes),
    }));
  }

  private sampleReference(user: TunedSample, ...keys: string[]): void {
    const name = user.sample;
    if (!name || this.samples.has(name)) return;
    const place = this.source.place(user, ...keys);
    this.complaints.error('sample-unknown', `the font has no sample named ${name}`, place, () => ({
      hint: didYouMean(name, this.samples) ?? `add <Sample Name="${name}"/> to <Samples>`,
    }));
  }

  private envelope(envelope: Envelope): void {
    const { points } = envelope;
    if (points.length > MOST_ENVELOPE_POINTS) {
      const message = `the envelope has ${points.length} points, and the engine counts up to ${MOST_ENVELOPE_POINTS}`;
      return this.complaints.error('font-overflow', message, this.source.place(envelope));
    }
    points.forEach((point, index) => {
      if (point.delay !== EnvelopeCommand.goto) return;
      const place = this.source.place(point, 'index', 'arg');
      // The hang that closes every envelope is a point too.
      if (point.arg < 0 || point.arg > points.length) {
        const message = `Goto ${point.arg} leads outside the envelope, which has ${plural(points.length, 'point')}`;
        return this.complaints.error('envelope-goto-range', message, place, () => ({
          hint: 'the first is 0',
        }));
      }
      let at = index;
      for (let hops = 0; hops < points.length && points[at]?.delay === EnvelopeCommand.goto; hops++) {
        at = points[at].arg;
        if (at !== index) continue;
        const message = 'this Goto comes back to itself without passing a Point, which freezes the game';
        return this.complaints.error('envelope-goto-loop', message, place);
      }
    });
  }

  private instruments(instruments: Instrument[]): void {
    const byProgram = new Map<number, Instrument>();
    for (const instrument of instruments) {
      this.envelopeReference(instrument);
      for (const zone of ZONES) {
        const tuned = instrument[zone];
        if (tuned) this.sampleReference(tuned, `sample${ZONE_SUFFIXES[zone]}`, zone);
      }
      const { program } = instrument;
      if (program === undefined || Number.isNaN(program)) continue;
      this.ranges(instrument);
      const first = byProgram.get(program);
      if (!first) byProgram.set(program, instrument);
      else {
        const place = this.source.place(instrument, 'programNumber');
        this.complaints.error('program-duplicate', `program ${program} is already ${first.name}`, place, () =>
          firstAt(this.source.place(first, 'programNumber')),
        );
      }
    }
    this.distinctNames(
      'an instrument',
      instruments.filter(({ program }) => program !== undefined),
    );
  }

  private ranges(instrument: Instrument): void {
    const { rangeLo = NO_LOW_RANGE, rangeHi = NO_HIGH_RANGE } = instrument;
    if (rangeLo > rangeHi) {
      const message = `RangeLo, ${describeNote(rangeLo)}, is above RangeHi, ${describeNote(rangeHi)}, so the middle sample never plays`;
      this.complaints.warn('instrument-range-crossed', message, this.source.place(instrument, 'rangeLo'));
    }
    for (const zone of ['low', 'high'] as const) {
      const [range, sample] = [`range${ZONE_SUFFIXES[zone]}`, `Sample${ZONE_SUFFIXES[zone]}`];
      const tuned = instrument[zone];
      if (!tuned && (zone === 'low' ? rangeLo > NO_LOW_RANGE : rangeHi < NO_HIGH_RANGE)) {
        const message = `there is no ${sample}, so the notes beyond ${attributeName(range)} have nothing to play`;
        this.complaints.warn('instrument-range-empty', message, this.source.place(instrument, range));
      } else if (tuned && (zone === 'low' ? instrument.rangeLo : instrument.rangeHi) === undefined) {
        const message = `there is no ${attributeName(range)}, so ${sample} never plays`;
        this.complaints.warn('instrument-range-empty', message, this.source.place(tuned, sample, zone));
      }
    }
  }

  private drums(drums: Drum[]): void {
    const { source, complaints } = this;
    this.distinctNames('a drum', drums);
    const slots: (Drum | undefined)[] = [];
    for (const drum of drums) {
      this.envelopeReference(drum);
      this.sampleReference(drum, 'sample');
      const { noteStart, noteEnd } = drum;
      if (noteEnd < noteStart) {
        const message = `NoteEnd, ${describeNote(noteEnd)}, is below NoteStart, ${describeNote(noteStart)}`;
        complaints.error('drum-range', message, source.place(drum, 'noteEnd'));
      } else if (noteEnd >= DRUM_SLOTS) {
        const message = `${describeNote(noteEnd)} is above the last drum slot, ${describeNote(DRUM_SLOTS - 1)}`;
        complaints.error('drum-range', message, source.place(drum, 'noteEnd', 'note'));
      } else if (noteStart <= noteEnd) {
        const hidden = slots.slice(noteStart, noteEnd + 1).find((other) => other !== undefined);
        if (hidden) this.overlap(drum, hidden);
        for (let note = noteStart; note <= noteEnd; note++) slots[note] = drum;
      }
    }
    const length = drumTableLength(this.font);
    if (length > DRUM_SLOTS && drums.every(({ noteEnd }) => noteEnd < DRUM_SLOTS)) {
      const message = `with each <Drum/> the drum table has ${length} slots, and the most is ${DRUM_SLOTS}`;
      complaints.error('drum-range', message, source.place(drums.at(-1) ?? this.font));
    }
  }

  private overlap(drum: Drum, hidden: Drum): void {
    const note = describeNote(Math.max(drum.noteStart, hidden.noteStart));
    const place = (item: Drum) => this.source.place(item, 'noteStart', 'note');
    this.complaints.warn(
      'drum-overlap',
      `${drum.name} overlaps and hides ${hidden.name} at ${note}`,
      place(drum),
      () => ({
        related: [{ message: `${hidden.name} is here`, place: place(hidden) }],
      }),
    );
  }
}

export function checkSoundfont(font: Soundfont, source: XmlSource, complaints: Complaints): void {
  new FontChecker(font, source, complaints).check();
}
