import type { StreamOptions } from '../../../../config/options/stream';
import { Fault, type Log, plural, type SourceFile } from '../../../../support/diagnostics';
import { checkSampleSize, compressedSize } from '../../../../audio/samples/compress';
import { writeWav } from '../../../../audio/samples/formats/wav-write';
import { chooseLoop } from '../../../../audio/samples/loops';
import type { Recording, Sound } from '../../../../audio/samples/model';
import { MIDI_C4 } from '../../../../audio/samples/notes';
import { mixDown, prepareSound } from '../../../../audio/samples/prepare';
import { readRecording } from '../../../../audio/samples/recording';
import { OUTPUT_RATE } from '../../fonts/tuning';
import { addRecordings, createBank } from '../banks';
import { type Decomp, required } from '../../../scaffolding/decomp';
import { checkFontName, createFont } from '../fonts';
import { checkNewName } from '../../../scaffolding/names';
import { createSequence } from '../sequences';
import { loopSetting, timestamp } from './options';
import { instrumentName, streamSequence, type Track } from './sequence-text';

/** Each takes a voice for as long as the song plays, and the games have 16 to 28 for everything. */
const MOST_TRACKS = 8;
const PAN = { left: 0, centre: 64, right: 127 };
/** At full level from the first update, and gone a moment after the note. */
const ENVELOPE = { name: 'Flat', release: 251, points: [{ delay: 1, arg: 32767 }] };

/** More than two channels are taken for stereo pairs, and an odd one out goes in the middle. */
function tracksFor(count: number): Track[] {
  return Array.from({ length: count }, (_, index) => {
    const pair = count > 2 ? (index >> 1) + 1 : '';
    if (index % 2 === 1) return { name: `Right${pair}`, pan: PAN.right };
    return index + 1 < count ? { name: `Left${pair}`, pan: PAN.left } : { name: 'Centre', pan: PAN.centre };
  });
}

/** The sound as it will play: at its final rate, and without what follows the loop, which is never heard. */
function prepare(file: SourceFile, recording: Recording, options: StreamOptions, log: Log): Sound {
  const place = { file: file.path };
  const setting = loopSetting(options, recording);
  const own = setting === undefined ? chooseLoop(recording, undefined, place, log) : undefined;
  const loop = setting ?? { start: own?.start ?? 0, end: own?.end };
  const heard = (options.mono ? [mixDown(recording.channels)] : recording.channels).map((channel) =>
    channel.subarray(0, loop ? loop.end : undefined),
  );
  if (heard.length > MOST_TRACKS) {
    const message = `the file has ${heard.length} channels, and a stream plays ${MOST_TRACKS} at most`;
    throw new Fault('option-invalid', message, place, { hint: '--mono averages them' });
  }
  const rate = options.rate ?? Math.max(4000, Math.min(Math.round(recording.rate), OUTPUT_RATE));
  return prepareSound(
    { rate: recording.rate, channels: heard, loops: [] },
    { rate, loop },
    place,
    log,
    (length) =>
      checkSampleSize(
        compressedSize(length, options.half ? 5 : 9),
        place,
        'lower --rate, give --half, or cut the song',
      ),
  );
}

export async function addStream(decomp: Decomp, options: StreamOptions): Promise<void> {
  const { name, half, volume = 100, muteScale = 50 } = options;
  const [bankName, fontName] = [`${name}Bank`, `${name}Font`];
  checkNewName(decomp, name);
  checkNewName(decomp, bankName);
  checkFontName(decomp, fontName);

  const file = decomp.inputs.read(options.from);
  const recording = required(await readRecording(file, decomp.log));
  const { rate, channels, loop } = prepare(file, recording, options, decomp.log);
  const tracks = tracksFor(channels.length);

  const bank = createBank(decomp, bankName);
  const recordings = tracks.map((track, index) => ({
    name: track.name,
    extension: half ? '.half.wav' : '.wav',
    bytes: writeWav({ rate, loop, baseNote: MIDI_C4, channels: [channels[index]] }),
  }));
  addRecordings(decomp, bank, recordings);
  const { font } = createFont(decomp, fontName, bank, {
    envelopes: [ENVELOPE],
    samples: tracks.map((track) => ({ name: track.name })),
    instruments: tracks.map((track, program) => ({
      program,
      name: instrumentName(track),
      envelope: ENVELOPE.name,
      mid: { sample: track.name },
    })),
  });
  const seconds = channels[0].length / rate;
  const playback = { tracks, volume, muteScale, seconds: loop ? undefined : seconds };
  createSequence(decomp, name, streamSequence(name, font, playback));

  const size = Math.ceil((tracks.length * compressedSize(channels[0].length, half ? 5 : 9)) / 1024);
  const course = loop ? `then loops from ${timestamp(loop.start / rate)}` : 'once';
  decomp.say(
    `It plays ${timestamp(seconds)}, ${course}: ${plural(tracks.length, 'channel')} at ${rate} Hz, ${size} KiB of ROM.`,
  );
}
