import * as effects from './effects';
import { signed } from './effects';
import { numbered } from './instruments';
import { closeLoop, openLoop } from './loops';
import { readTarget } from './notes';
import type { Parser } from './parser';
import { adsrEnvelope, VELOCITIES } from './snes';

export interface HexCommand {
  /** Its bytes in hex, and then a word for each byte that it takes. */
  syntax: string;
  meaning: string;
  read(parser: Parser, bytes: number[]): void;
}

const row = (syntax: string, meaning: string, read: HexCommand['read']): HexCommand => ({
  syntax,
  meaning,
  read,
});
const leftOut = (syntax: string, what: string) =>
  row(syntax, `Left out, with a note: ${what}`, (p) => p.omit(what));
const silent = (syntax: string, what: string) =>
  row(syntax, `${what}. It changes nothing here.`, () => undefined);

/** The byte of `o1 c`, and its MIDI note. */
const [FIRST_NOTE, FIRST_KEY] = [0x80, 24];
const ARPEGGIO_LOOP = 0x80;
/** What the driver makes of a step of no length. */
const ZERO_TICKS = 256;
const YOSHI = 'muting the drums while Mario is off Yoshi, so they always play';

function bend(p: Parser, [delay, ticks]: number[]): void {
  const key = readTarget(p) ?? (p.byte('$DD') % FIRST_NOTE) + FIRST_KEY;
  p.emit((voice) => voice.bend(key, delay, ticks), 'bend');
}

function pan(p: Parser, byte: number, over = 0): void {
  effects.pan(p, byte & 0x1f, over);
  if (byte & 0xc0) p.omit(effects.SURROUND);
}

function sweep(p: Parser, delay: number, ticks: number, from: number, to: number): void {
  p.emit((voice) => (voice.sweep = ticks > 0 ? { delay, ticks, from, to } : undefined));
}

function arpeggio(p: Parser, [count]: number[]): void {
  if (count > 0x7f) throw p.fault('an arpeggio has at most $7F notes');
  const ticks = p.byte('$FB') || ZERO_TICKS;
  const bytes = Array.from({ length: count }, () => p.byte('$FB'));
  const offsets = bytes.filter((byte) => byte !== ARPEGGIO_LOOP).map(signed);
  effects.arpeggio(p, ticks, offsets, Math.max(0, bytes.indexOf(ARPEGGIO_LOOP)));
}

function patchBits(p: Parser, [first]: number[]): void {
  for (let byte = first; byte & 0x80;) byte = p.byte('$FA $FE');
  p.emit(({ driver }) => (driver.bendsTransposed = (first & 0x08) !== 0));
}

export function useVelocities(p: Parser, table: keyof typeof VELOCITIES): void {
  p.emit(({ driver }) => (driver.velocities = VELOCITIES[table]));
}

export const HEX_COMMANDS: readonly HexCommand[] = [
  row('$DA number', 'As `@`', (p, [number]) => {
    const instrument = numbered(p, number);
    p.emit((voice) => voice.choose(instrument));
  }),
  row('$DB pan', 'As `y`', (p, [y]) => pan(p, y)),
  row('$DC ticks pan', 'Fades the pan', (p, [over, y]) => pan(p, y, over)),
  row(
    '$DD delay ticks',
    'Bends the note before it to the note that follows, which is a letter, or a byte with `$A4` for middle C',
    bend,
  ),
  row('$DE delay speed depth', 'As `p`', (p, [delay, rate, depth]) => effects.vibrato(p, delay, rate, depth)),
  row('$DF', 'Ends the vibrato', (p) => effects.vibrato(p, 0, 0, 0)),
  row('$E0 volume', 'As `w`', (p, [value]) => effects.master(p, value)),
  row('$E1 ticks volume', "Fades the song's volume", (p, [over, value]) => effects.master(p, value, over)),
  row('$E2 tempo', 'As `t`', (p, [t]) => effects.tempo(p, t)),
  row('$E3 ticks tempo', 'Fades the tempo', (p, [over, t]) => effects.tempo(p, t, over)),
  row('$E4 semitones', 'Transposes all channels', (p, [by]) =>
    p.emit(({ driver }) => (driver.transposition = signed(by))),
  ),
  row(
    '$E5 delay speed depth',
    'Left out, with a note: tremolo',
    (p, [, , depth]) => depth > 0 && p.omit('tremolo'),
  ),
  row('$E6 $00', 'As `[[`', (p) => openLoop(p, '[[')),
  row('$E6 repeats', 'As `]]`, with a count of one more', (p, [repeats]) =>
    closeLoop(p, true, () => repeats + 1),
  ),
  row('$E7 volume', 'As `v`', (p, [value]) => effects.volume(p, value)),
  row('$E8 ticks volume', "Fades the channel's volume", (p, [over, value]) => effects.volume(p, value, over)),
  row(
    '$EA ticks',
    "Left out, with a note: a vibrato's fading in",
    (p, [ticks]) => ticks > 0 && p.omit("a vibrato's fading in"),
  ),
  row('$EB delay ticks semitones', 'Each note bends away from its pitch', (p, [delay, ticks, by]) =>
    sweep(p, delay, ticks, 0, signed(by)),
  ),
  row(
    '$EC delay ticks semitones',
    'Each note bends into its pitch, by so many semitones',
    (p, [delay, ticks, by]) => sweep(p, delay, ticks, -signed(by), 0),
  ),
  row(
    '$ED first second',
    "The SNES's ADSR, in the bits `0dddaaaa sssrrrrr`, until the next `@`. From `$80` up, `second` is a GAIN.",
    (p, [first, second]) => {
      if (first & 0x80) return effects.gain(p, second);
      const envelope = adsrEnvelope(first, second);
      p.emit((voice) => (voice.envelope = envelope));
    },
  ),
  row('$EE fraction', 'Tunes the channel up, in 256ths of a semitone', (p, [by]) =>
    p.emit((voice) => voice.detune(by / 256)),
  ),
  row(
    '$EF channels left right',
    'Echo, which becomes the reverb send of the channels whose bits are set',
    (p, [channels, left, right]) =>
      effects.echo(p, { channels, volume: effects.echoVolume(signed(left), signed(right)) }),
  ),
  row('$F0', 'Ends the echo', (p) => effects.echo(p, { channels: 0, volume: 0 })),
  leftOut('$F1 delay feedback filter', effects.ECHO_SHAPE),
  row('$F2 ticks left right', 'Fades the echo', (p, [over, left, right]) =>
    effects.echo(p, { over, volume: effects.echoVolume(signed(left), signed(right)) }),
  ),
  leftOut('$F3 sample speed', effects.SAMPLE_LOAD),
  leftOut('$F4 $00', YOSHI),
  row(
    '$F4 $01',
    'Turns legato on or off. Turn it off under a tie, within the last note.',
    effects.toggleLegato,
  ),
  row(
    '$F4 $02',
    'Makes the gap between notes one tick in place of two, or two again, in all channels',
    effects.toggleGap,
  ),
  row('$F4 $03', "Turns the channel's echo on or off", effects.toggleEcho),
  leftOut('$F4 $05', "telling the game the song's position"),
  leftOut('$F4 $06', YOSHI),
  silent('$F4 $07', 'Keeps the tempo when time runs out'),
  row('$F4 $08', 'As `#option nspcvtable`', (p) => useVelocities(p, 'standard')),
  row('$F4 $09', "Restores the instrument's own envelope", (p) =>
    p.emit((voice) => voice.choose(voice.instrument)),
  ),
  leftOut('$F5 a b c d e f g h', effects.ECHO_SHAPE),
  leftOut('$F6 register value', "writing to the SNES's sound chip"),
  row('$F8 rate', 'As `n`', (p, [rate]) => effects.useNoise(p, rate)),
  leftOut('$F9 first second', 'sending bytes to the game'),
  row(
    '$FA $00 channels',
    'Left out, with a note: pitch modulation',
    (p, [channels]) => channels > 0 && p.omit('pitch modulation'),
  ),
  row(
    '$FA $01 gain',
    'A GAIN: a level up to `$7F`, or a rise from `$C1`. One that falls is left out, with a note.',
    (p, [value]) => effects.gain(p, value),
  ),
  row('$FA $02 semitones', 'As `_`', (p, [by]) => effects.transpose(p, signed(by))),
  row('$FA $03 boost', 'Makes the channel louder, by so many 256ths', (p, [by]) =>
    p.emit((voice) => voice.boost.set(voice.now, 1 + by / 256)),
  ),
  silent('$FA $04 delay', 'Reserves memory for the echo'),
  leftOut('$FA $05 gain', 'a GAIN at the end of each note'),
  row('$FA $06 table', 'As `#option smwvtable` with `$00`, and else as `#option nspcvtable`', (p, [table]) =>
    useVelocities(p, table ? 'standard' : 'smw'),
  ),
  row('$FA $7F preset', 'With `$01`, as `#option amk109hotpatch`', (p, [preset]) =>
    p.emit(({ driver }) => (driver.bendsTransposed = preset === 1)),
  ),
  row('$FA $FE bits', "The driver's repairs one by one. Only that of bends counts here.", patchBits),
  row('$FB $80 ticks semitones', 'A trill, which starts on the other note', (p, [ticks, by]) =>
    effects.arpeggio(p, ticks || ZERO_TICKS, [signed(by), 0]),
  ),
  row('$FB $81 ticks semitones', 'As `#gliss`', (p, [ticks, by]) =>
    effects.glissando(p, ticks || ZERO_TICKS, signed(by)),
  ),
  row(
    '$FB count',
    'As `#arp`. The ticks of a step follow, and then `count` offsets, among which `$80` marks the loop point. A count of `$00` ends it.',
    arpeggio,
  ),
  row('$FC', 'Left out, with a note: remote code by its address', (p) => {
    for (let left = p.version === 1 ? 2 : 4; left > 0; left--) p.byte('$FC');
    p.omit('remote code by its address');
  }),
  silent('$FD', 'Ends the tremolo'),
  row('$FE', 'Ends `$EB` and `$EC`', (p) => sweep(p, 0, 0, 0, 0)),
];

const nameOf = (byte: number) => `$${byte.toString(16).toUpperCase().padStart(2, '0')}`;
const FORMS = HEX_COMMANDS.map((command) => ({ command, words: command.syntax.split(' ') }));

/** What follows `$`. */
export function readHex(p: Parser): void {
  const name = nameOf(p.hex('a command'));
  const forms = FORMS.filter(({ words }) => words[0] === name);
  if (forms.length === 0)
    throw p.fault(`${name} is no command`, 'the command before it may have too many bytes');
  const bytes = forms[0].words.length > 1 ? [p.byte(name)] : [];
  const isFixed = (word = '') => word.startsWith('$');
  const form = forms.find(({ words }) => !isFixed(words[1]) || words[1] === nameOf(bytes[0]));
  if (!form) throw p.fault(`${name} ${nameOf(bytes[0])} is no command`);
  while (bytes.length < form.words.length - 1) bytes.push(p.byte(name));
  form.command.read(p, isFixed(form.words[1]) ? bytes.slice(1) : bytes);
}
