import { Fault, type Log, type SourceFile } from '../../support/diagnostics';
import { wholeOf } from './channels';
import { isAiff } from './formats/aiff-chunks';
import { isWav, readWav } from './formats/wav-read';
import { MAX_FILE_BYTES } from './limits';
import type { Channel, Recording } from './model';

export type { Recording } from './model';

/** What people most often give a sound file's extension by mistake, by its first bytes. */
const LOOKALIKES: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer: run "git lfs pull"'],
  [/^.{4}ftyp/s, 'it is an MP4 or M4A file: save it as WAV or FLAC'],
  [/^caff/, 'it is a Core Audio file: save it as WAV or FLAC'],
  [/^.E\xdf\xa3/, 'it is a WebM or Matroska file: save it as WAV or FLAC'],
  [/^0&\xb2u/, 'it is a Windows Media file: save it as WAV or FLAC'],
  [/^wvpk/, 'it is a WavPack file: save it as WAV or FLAC'],
  [/^MThd/, 'it is a MIDI file, which the sequence generator imports'],
  [/^RIFF.{4}sfbk/s, 'it is an SF2 file, which the soundfont generator imports'],
  [/^\s*<(!doctype|html)/i, 'it is a web page'],
];

/** Reads a sound file of any format, which its content tells. */
export async function readRecording(file: SourceFile, log: Log): Promise<Recording | undefined> {
  const recording = await open(file, false, log);
  return recording && { ...recording, channels: recording.channels.map(wholeOf) };
}

/**
 * Like `readRecording`, in as little memory as will do. Uncompressed sound stays in the file's bytes until it
 * is asked for, and decoded sound is held in 16 bits.
 */
export function openLongRecording(file: SourceFile, log: Log): Promise<Recording<Channel> | undefined> {
  return open(file, true, log);
}

function open(file: SourceFile, compact: boolean, log: Log): Promise<Recording<Channel> | undefined> {
  return log.attemptAsync(async () => {
    const recording = await readAnyFormat(file, compact, log);
    if (recording.baseNote === undefined || recording.baseNote <= 127) return recording;
    const message = `the root note ${recording.baseNote} is not a MIDI note, and is ignored`;
    log.warn('root-note-invalid', message, { file: file.path });
    return { ...recording, baseNote: undefined, fineTune: undefined };
  });
}

async function readAnyFormat(file: SourceFile, compact: boolean, log: Log): Promise<Recording<Channel>> {
  const { bytes } = file;
  const place = { file: file.path };
  if (bytes.length === 0) throw new Fault('recording-empty', 'the file is empty', place);
  if (bytes.length > MAX_FILE_BYTES)
    throw new Fault('recording-too-large', `the file is larger than ${MAX_FILE_BYTES >> 20} MiB`, place);
  if (isWav(bytes)) return readWav(file, log);
  if (isAiff(bytes))
    return (require('./formats/aiff-read') as typeof import('./formats/aiff-read')).readAiff(file, log);

  const head = String.fromCharCode(...bytes.subarray(0, 32));
  const hint = LOOKALIKES.find(([pattern]) => pattern.test(head))?.[1];
  const { readEncoded } = require('./formats/decoders') as typeof import('./formats/decoders');
  const recording = hint ? undefined : await readEncoded(file, compact, log);
  if (recording) return recording;
  throw new Fault('recording-invalid', 'this is not a WAV, AIFF, AIFC, FLAC, Ogg or MP3 file', place, {
    hint,
  });
}
