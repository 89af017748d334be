import type { Clock } from './clock';
import { channelScript, sequenceScript } from './control-script';
import { writeOutFades } from './fades';
import { layerScript, type LayerDuties, type Phrase } from './layer-script';
import { FULL, MOST_STEPS } from './limits';
import { clamp, type Form, type ScoredNote, type Track } from './model';
import { commentText, partName, type Remarks } from './remarks';
import { segmentsOf, type Segment, type Tolerance } from './segments';
import type { Change, Song } from './song';
import type { SongTarget } from './target';
import { wholeTempos } from './tempo';
import { ScriptWriter } from './write';

export interface ScriptOptions {
  song: Song;
  target: SongTarget;
  clock: Clock;
  form: Form;
  volume: number;
  tolerance: Tolerance;
  remarks: Remarks;
}

/** In semitones. */
const AUDIBLE_DETUNE = 0.05;

/** The first note that starts with another of a different sound. */
function firstClash(notes: readonly ScoredNote[]): ScoredNote | undefined {
  return notes.find((note, i) => note.start === notes[i + 1]?.start && note.patch !== notes[i + 1].patch);
}

const isMixed = (notes: readonly ScoredNote[]) =>
  notes.some(({ drum }) => drum) && notes.some(({ drum }) => !drum);

/** The channel makes a setting if it can, since it does so once for all its layers. */
function dutiesOf({ notes }: Track, layers: Phrase[][], { spell }: SongTarget): LayerDuties {
  // A drum leaves its envelope in the layer, and only the layer's own choice of instrument replaces that.
  const needsPatch =
    isMixed(notes) || notes.some(({ patch }) => patch.envelope) || firstClash(notes) !== undefined;
  const any = (test: (segment: Segment) => boolean) =>
    layers.some((phrases) => phrases.some(({ segments }) => segments.some(test)));
  return {
    patch: needsPatch && spell.layerPatch !== undefined,
    instrument:
      needsPatch &&
      !spell.layerPatch &&
      spell.layerInstrument !== undefined &&
      notes.every(({ drum, instrument, patch }) => drum || (instrument && !patch.envelope)),
    detune: any(({ detune }) => detune !== 0),
    pan: any(({ pan }) => pan !== undefined),
  };
}

/** Tells of what a track asks of its layers, and the target's cannot do. */
function reportShortfalls(
  track: Track,
  layers: Phrase[][],
  duties: LayerDuties,
  options: ScriptOptions,
): void {
  const { notes } = track;
  const report = (note: ScoredNote | undefined, what: string) =>
    note && options.remarks.approximateNote(track, note, what);
  if (duties.pan && options.target.spell.layerPan(0, true).length === 0) {
    const panned = layers
      .flat()
      .find(({ note, segments }) => note.drum && segments.some(({ pan }) => pan !== undefined));
    report(panned?.note, 'a drum keeps its own pan');
  }
  if (duties.patch) return;
  const clash = duties.instrument
    ? notes.find((note, i) => note.start === notes[i + 1]?.start && !note.drum !== !notes[i + 1].drum)
    : firstClash(notes);
  report(clash, 'notes of different programs fall on one tick, and all play the same instrument');
  if (duties.instrument) return;
  const afterDrums = track.layers.map((own) => own.find((note, i) => !note.drum && own[i - 1]?.drum));
  report(afterDrums.find(Boolean), "notes that follow a drum keep the drum's envelope");
}

/** For a target whose layers have no fine pitch: the track's changes, with each note's added to the bend. */
function withDetunes(track: Track, phrases: Phrase[], remarks: Remarks): Change[] {
  const detunes = phrases.flatMap(({ note, segments }) =>
    segments.map(({ start, detune }) => ({ tick: start, note, detune })),
  );
  const sounding = new Map<ScoredNote, number>();
  let [bend, detune] = [0, 0];
  return [...track.changes, ...detunes]
    .sort((a, b) => a.tick - b.tick)
    .map((event): Change => {
      if ('note' in event) {
        sounding.set(event.note, (detune = event.detune));
        for (const [note, own] of sounding) {
          if (note.end <= event.tick) sounding.delete(note);
          else if (Math.abs(own - detune) > AUDIBLE_DETUNE) {
            remarks.approximateNote(track, event.note, 'notes that sound together share one fine pitch');
          }
        }
      } else if (event.level === 'bend') bend = event.value;
      else return event;
      return { tick: event.tick, level: 'bend', value: bend + detune };
    });
}

/** Writes the scripts of the sequence, its channels and their layers, and the envelopes that they use. */
export function writeScripts(tracks: Track[], options: ScriptOptions): ScriptWriter {
  const { song, target, clock, form, volume, tolerance, remarks } = options;
  const { spell, limits } = target;
  let steps = tracks.reduce((sum, { changes }) => sum + changes.length, 0);
  const plans = tracks.map((track) => {
    const onOutOfReach = (note: ScoredNote) =>
      remarks.approximateNote(track, note, "a note slides beyond the engine's reach, and stops there");
    const segmenting = { clock, limits, tolerance, onOutOfReach };
    const layers = track.layers.map((notes) =>
      notes.map((note): Phrase => {
        const segments = segmentsOf(note, segmenting);
        steps += segments.length;
        if (steps > MOST_STEPS)
          throw remarks.fault(
            'unsupported',
            `the song's fades and slides take more than ${MOST_STEPS} steps`,
          );
        return { note, segments };
      }),
    );
    const duties = dutiesOf(track, layers, target);
    reportShortfalls(track, layers, duties, options);
    const label = `channel_${track.channel}`;
    return { track, layers, duties, label, layerLabels: layers.map((_, index) => `${label}_layer_${index}`) };
  });

  const writer = new ScriptWriter(target, (tick) => clock.barAt(tick));
  const volumes = writeOutFades(song.volumes ?? [], FULL, clock).map(({ tick, value }) => ({
    tick,
    value: Math.round((clamp(value, 0, FULL) * volume) / FULL),
  }));
  const main = sequenceScript({ tempos: wholeTempos(clock.tempos, form.end), volumes, volume }, form, target);
  if (!form.loop) main.intro.push(...(spell.endSong?.(tracks.map(({ channel }) => channel)) ?? []));
  const channels = plans.map(({ track, label }) => ({ channel: track.channel, label }));
  writer.write('sequence', [{ label: 'song', setup: spell.startSong(volume, channels), ...main }]);

  writer.write(
    'channel',
    plans.map(({ track, layers, duties, label, layerLabels }) => {
      const all = duties.detune && !spell.detune ? withDetunes(track, layers.flat(), remarks) : track.changes;
      const controls = {
        notes: duties.patch ? [] : track.notes,
        changes: duties.pan ? all.filter(({ level }) => level !== 'pan') : all,
        isKit: !duties.pan && track.notes.every(({ drum }) => drum),
      };
      return {
        label,
        comment: `${track.isSpill ? 'More layers for' : 'From'} ${commentText(partName(track.part))}`,
        setup: spell.startChannel(
          layerLabels,
          duties.pan,
          all.some(({ level, value }) => level === 'vibratoDepth' && value > 0),
        ),
        ...channelScript(controls, form, target),
      };
    }),
  );
  writer.write(
    'layer',
    plans.flatMap(({ layers, duties, layerLabels }) =>
      layers.map((phrases, index) => ({
        label: layerLabels[index],
        setup: [],
        ...layerScript(phrases, duties, form.loop, target),
      })),
    ),
  );
  for (const envelope of new Set(tracks.flatMap(({ notes }) => notes.map(({ patch }) => patch.envelope)))) {
    if (envelope) writer.envelope(envelope, envelope.label);
  }
  return writer;
}
