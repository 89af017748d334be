import type { SampleSettings } from '../../config/project';
import type { Log, SourceFile } from '../../support/diagnostics';
import { buildSample } from './build-sample';
import { toEditableSound } from './editable';
import { writeAiff } from './formats/aiff-write';
import { writeWav } from './formats/wav-write';
import type { Recording, Sound } from './model';
import { MIDI_C4 } from './notes';
import { prepareSound, voicingOf } from './prepare';
import { readRecording } from './recording';

export interface Conversion extends SampleSettings {
  container: 'wav' | 'aiff' | 'aifc';
  codec: 'pcm16' | 'vadpcm' | 'vadpcm-half';
  /** Makes `pcm16` keep the codebook, and decode to samples that encode back to the same frames. */
  matching?: boolean;
}

/** Converts one file. `pcm16` keeps the channels apart. */
export async function convertSample(
  file: SourceFile,
  conversion: Conversion,
  log: Log,
): Promise<Uint8Array | undefined> {
  const { container, codec } = conversion;
  if (codec !== 'pcm16') {
    // Asking for a conversion of one file says outright that it may change.
    const reencode = conversion.reencode ?? (changesSound(conversion) || conversion.encoder === 'best');
    if (container === 'aifc')
      return buildSample(file, { ...conversion, reencode }, log, codec === 'vadpcm' ? 9 : 5);
    log.error(
      'conversion-invalid',
      `a .${container} file cannot hold ${codec}`,
      { file: file.path },
      {
        hint: 'write an .aifc file, or use the codec pcm16',
      },
    );
    return undefined;
  }
  const recording = await readRecording(file, log);
  const sound = recording && log.attempt(() => toSound(recording, conversion, file.path, log));
  if (!sound) return undefined;
  if (container === 'wav') return writeWav({ ...sound, baseNote: sound.baseNote ?? MIDI_C4 });
  return writeAiff(sound, container === 'aiff' ? 'AIFF' : 'AIFC');
}

function changesSound({ rate, gain, loop, crossfade }: SampleSettings): boolean {
  return rate !== undefined || Boolean(gain || crossfade) || loop !== undefined;
}

function toSound(recording: Recording, conversion: Conversion, path: string, log: Log): Sound {
  const place = { file: path };
  if (!conversion.matching || changesSound(conversion))
    return prepareSound(recording, conversion, place, log);
  const { compressed, book, exactChunk } = recording;
  if (compressed) return toEditableSound({ ...compressed, ...voicingOf(compressed, conversion, place) });
  return { ...prepareSound(recording, conversion, place, log), book, exactChunk };
}
