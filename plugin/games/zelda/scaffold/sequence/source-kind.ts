import { tagAt } from '../../../../support/binary';
import { decodeText, Fault, hex, type SourceFile } from '../../../../support/diagnostics';
import { LARGEST_SEQUENCE } from '../../../../import/midi/limits';
import { isMidi } from '../../../../import/midi/read';

const MIDI_EXTENSION = /\.(midi?|kar|rmi|smf)$/i;

/** Any bytes can be disassembled, so the files that people try by mistake are told by their first ones. */
const STRANGERS = [
  {
    start: /^(RIFF|FORM|OggS|fLaC|ID3)/,
    what: 'a recording',
    hint: '"nx g nx-n64-audio:stream" adds recorded music',
  },
  { start: /^PK\p{Cc}\p{Cc}/u, what: 'a zip archive', hint: 'unpack it, and name the sequence inside' },
  { start: /^\p{Cc}ELF/u, what: 'an object file', hint: "name the sequence's bytes alone" },
];

export function kindOf({ path, bytes }: SourceFile): 'midi' | 'binary' {
  // A damaged MIDI file should get an error, and not be disassembled.
  if (isMidi(bytes) || MIDI_EXTENSION.test(path)) return 'midi';
  const refuse = (message: string, hint?: string) =>
    new Fault('option-invalid', message, { file: path }, { hint });
  const stranger = STRANGERS.find(({ start }) => start.test(tagAt(bytes, 0)));
  if (stranger) throw refuse(`this is ${stranger.what}, not a MIDI file or a binary sequence`, stranger.hint);
  if (bytes.length === 0) throw refuse('the file is empty');
  if (decodeText(bytes).includes('.startseq')) {
    throw refuse('this is sequence text already', 'copy it into assets/audio/sequences');
  }
  if (bytes.length > LARGEST_SEQUENCE) {
    throw refuse(
      `the file has ${hex(bytes.length)} bytes, and a sequence can address ${hex(LARGEST_SEQUENCE)}`,
    );
  }
  return 'binary';
}
