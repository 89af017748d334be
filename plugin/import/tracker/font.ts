import { lengthenLoop } from '../../audio/samples/codec/loop';
import { writeWav } from '../../audio/samples/formats/wav-write';
import { LOOP_FOREVER } from '../../audio/samples/model';
import { Quantizer } from '../../audio/samples/prepare';
import { planResampling, resample } from '../../audio/samples/resample';
import type { FontDescription, FontRecording } from '../font';
import { clamp, groupBy } from '../song/model';
import { GATE } from '../song/outline';
import { MOST_COPIED_FRAMES, MOST_PROGRAMS, MOST_WITH_COPIES } from './limits';
import { MIDDLE_NOTE, type Sample, type Span } from './module';
import type { Take } from './voice';

/** A little under the most frames that the engines play in a second. */
const FASTEST = 120_000;
const MOST_HALVINGS = 6;
/** A recording's rate is moved by octaves until it is within these. */
const RATES = [4000, 48000] as const;
const MOST_OCTAVES = 4;

/** A sample as one instrument plays it: from an offset, and with its rate halved some times for high notes. */
interface Version {
  sample: Sample;
  offset: number;
  halvings: number;
}

function versionOf({ sample, offset, pitches }: Take): Version {
  const top = pitches.reduce((most, pitch) => Math.max(most, pitch));
  const octaves = Math.log2(sample.rate / FASTEST) + (top - MIDDLE_NOTE) / 12;
  return { sample, offset, halvings: clamp(Math.ceil(octaves), 0, MOST_HALVINGS) };
}

const nameOf = ({ sample, offset, halvings }: Version) =>
  `Sample${sample.number}${offset ? `From${offset}` : ''}${halvings ? `High${halvings}` : ''}`;

function joined(first: Int16Array, second: Int16Array): Int16Array {
  const both = new Int16Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The engines loop only forwards, and never leave a loop. */
function framesOf({ sample, offset }: Version): { pcm: Int16Array; loop?: Span } {
  const all = sample.load();
  if (!sample.loop) return { pcm: all.subarray(offset) };
  const { start, end, pingPong } = sample.loop;
  const forth = all.subarray(start, end);
  const turn = pingPong ? joined(forth, forth.toReversed()) : forth;
  const lead = offset <= start ? all.subarray(offset, start) : turn.subarray(offset - start);
  return lengthenLoop(joined(lead, turn), { start: lead.length, end: lead.length + turn.length });
}

function recordingOf(version: Version): FontRecording & { statedRoot: number } {
  const frames = framesOf(version);
  let { pcm } = frames;
  let loop = frames.loop && { ...frames.loop, count: LOOP_FOREVER };
  let { rate } = version.sample;
  if (version.halvings > 0) {
    const plan = planResampling(pcm.length, 2 ** -version.halvings, loop);
    [pcm, loop, rate] = [new Quantizer().round(resample(pcm, plan)), plan.loop, rate * plan.ratio];
  }
  const excess = Math.log2(rate / clamp(rate, ...RATES));
  const octaves = clamp(-Math.sign(excess) * Math.ceil(Math.abs(excess)), -MOST_OCTAVES, MOST_OCTAVES);
  const statedRoot = MIDDLE_NOTE + 12 * octaves;
  rate = Math.max(1, Math.round(rate * 2 ** octaves));
  return {
    name: nameOf(version),
    bytes: writeWav({ rate, channels: [pcm], loop, baseNote: statedRoot }),
    rate,
    statedRoot,
  };
}

function framesIn({ sample: { loop, length }, offset }: Version): number {
  if (!loop) return length - offset;
  const turn = (loop.end - loop.start) * (loop.pingPong ? 2 : 1);
  return loop.start + (offset > loop.start ? 2 : 1) * turn - offset;
}

/** The versions that the font has room for: whole samples first, and of each kind those that are played most. */
function choose(groups: Version[][]): Version[] {
  const ranked = groups.toSorted((a, b) => b.length - a.length).map(([version]) => version);
  // A sample that is only ever played from an offset needs one copy, whatever the limit on copies.
  const firsts = groupBy(
    ranked.toSorted((a, b) => Math.sign(a.offset) - Math.sign(b.offset)),
    ({ sample, halvings }) => `${sample.number} ${halvings}`,
  ).map(([first]) => first);
  let frames = 0;
  const copies = ranked
    .filter((version) => !firsts.includes(version))
    .filter((version) => (frames += framesIn(version)) <= MOST_COPIED_FRAMES);
  return [...firsts, ...copies].slice(0, clamp(firsts.length, MOST_WITH_COPIES, MOST_PROGRAMS));
}

/** A font for the notes of a module, and the name of each note's instrument. A note that has none is lost. */
export function fontFor(
  takes: readonly Take[],
  omit: (what: string, take: Take) => void,
): { font: FontDescription; names: Map<Take, string> } {
  const versions = takes.map(versionOf);
  const kept = choose(groupBy(versions, nameOf)).sort(
    (a, b) => a.sample.number - b.sample.number || a.offset - b.offset || a.halvings - b.halvings,
  );
  const names = new Map<Take, string>();
  takes.forEach((take, index) => {
    const { sample, offset, halvings } = versions[index];
    const [nearest] = kept
      .filter((version) => version.sample === sample && version.halvings === halvings)
      .sort((a, b) => Math.abs(a.offset - offset) - Math.abs(b.offset - offset));
    if (!nearest)
      return omit(`the notes of the rarest samples, since a font holds ${MOST_PROGRAMS} instruments`, take);
    if (nearest.offset !== offset)
      omit('the rarest sample offsets, which start at the nearest one that has a copy', take);
    names.set(take, nameOf(nearest));
  });
  const recordings = kept.map(recordingOf);
  const instruments = recordings.map(({ name, statedRoot: root }, program) => ({
    name,
    program,
    envelope: GATE,
    zones: [{ recording: name, root, low: 0, high: 127 }],
  }));
  return { font: { recordings, instruments, drums: [], effects: [] }, names };
}
