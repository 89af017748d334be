import { didYouMean } from '../../support/diagnostics';
import { readFade } from './commands';
import * as effects from './effects';
import { useVelocities } from './hex';
import { declareInstrument, readChipAdsr, readCustoms, readEnvelope } from './instruments';
import { readTiedLengths, sum } from './notes';
import type { Command, Parser } from './parser';

const SAMPLES = "the song's SNES samples, since the font's instruments play it";
const NEWEST_VERSION = 4;

const OPTIONS: Record<string, (p: Parser) => unknown> = {
  noloop: (p) => (p.loops = false),
  smwvtable: (p) => useVelocities(p, 'smw'),
  nspcvtable: (p) => useVelocities(p, 'standard'),
  amk109hotpatch: (p) => p.emit(({ driver }) => (driver.bendsTransposed = true)),
  dividetempo: (p) => p.scan.take(/\s*/y) && (p.tempoDivisor = p.number('the divisor', 1, 16)),
  tempoimmunity: () => undefined,
};

function readOption(p: Parser, name: string): void {
  const names = Object.keys(OPTIONS);
  if (!names.includes(name)) throw p.fault(`"${name}" is no option`, didYouMean(name, names));
  OPTIONS[name](p);
}

/** The texts between `{` and `}`. */
function readBlock(p: Parser, name: string): string[] {
  const { scan } = p;
  const texts = [];
  scan.skipBlanks();
  p.expect(/\{/y, `${name} needs a { after it`);
  for (scan.skipBlanks(); !scan.take(/\}/y); scan.skipBlanks()) {
    const [item] = p.expect(/"[^"]*"|[^\s";{}]+/y, `${name} has no closing }`);
    if (item.startsWith('"')) texts.push(item);
  }
  return texts;
}

function readCondition(p: Parser, holds: boolean): void {
  if (holds) return void p.openConditions.push(p.scan.place);
  for (let depth = 1; depth > 0;) {
    const [piece] = p.expect(/;.*|#if|#endif|#|[^#;]+/iy, 'this condition has no #endif');
    if (/^#\w/.test(piece)) depth += piece.length === '#if'.length ? 1 : -1;
  }
}

function compare(value: number, relation: string, other: number): boolean {
  if (relation === '!=') return value !== other;
  return relation.includes(value < other ? '<' : value > other ? '>' : '=');
}

/** What follows `#arp[` or `#gliss[`. */
function readSteps(p: Parser): { ticks: number; offsets: number[]; again: number } {
  const ticks = sum(readTiedLengths(p));
  const wrong = 'write the length of a step and then semitones, as in [32: 0 +4 +7]';
  const words = p.expect(/\s*:([^\]]*)\]/y, wrong)[1].match(/\/|[^\s,/]+/g) ?? [];
  const offsets = words
    .filter((word) => word !== '/')
    .map((word) => (/^[-+]?\d{1,2}$/.test(word) ? Number(word) : NaN));
  if (offsets.length === 0 || offsets.some(Number.isNaN)) throw p.fault(wrong);
  return {
    ticks,
    offsets,
    again: Math.max(
      0,
      words.findIndex((word) => word === '/'),
    ),
  };
}

export const DIRECTIVES: Command[] = [
  {
    syntax: '#bpm:120  #bpm:90\\1',
    meaning: 'The tempo in beats a minute, perhaps with a fade',
    start: /#bpm(?::\s*|\s+)(\d+(?:\.\d+)?)?/iy,
    read: (p, [, value]) =>
      effects.bpm(p, p.within('the tempo', value ? Number(value) : undefined, 1, 1000), readFade(p)),
  },
  {
    syntax: '#envelope:0.01,0.2,0.6,0.1',
    meaning:
      "An envelope in place of the instrument's own, until the next `@`: the seconds of attack and decay, the sustain level from 0 to 1, and the seconds of release",
    start: /#envelope:/iy,
    read: (p) => {
      const envelope = readEnvelope(p);
      p.emit((voice) => (voice.envelope = envelope));
    },
  },
  {
    syntax: '#adsr:0,4,2,23',
    meaning:
      "The same in the SNES's steps: attack to 15, decay to 7, sustain level to 7, and the fade of a held note to 31, which is none. Higher is longer.",
    start: /#adsr:/iy,
    read: (p) => {
      const envelope = readChipAdsr(p);
      p.emit((voice) => (voice.envelope = envelope));
    },
  },
  {
    syntax: '#instrument @lead @square #envelope:0,0.3,0.5,0.1 o5  #instrument @sitar "Sitar.brr"',
    meaning:
      'Names an instrument, with the envelope, `o`, `h`, `u` and `q` that choosing it sets. A second `@` says what plays it.',
    start: /#instrument\b/iy,
    read: declareInstrument,
  },
  {
    syntax: '#instruments { "a.brr" $FF $E0 $B8 $03 $00 }',
    meaning:
      "AddmusicK's instruments from `@30` up. Each keeps its envelope, and its sample's name picks the stand-in.",
    start: /#instruments\b/iy,
    read: readCustoms,
  },
  {
    syntax: '#arp[32: 0 +4 +7]  #arp[=5: 0 / +2 +3]',
    meaning:
      'An arpeggio: each note becomes steps of that length, so many semitones away. After the last it goes back to the `/`, or to the first.',
    start: /#arp\[/iy,
    read: (p) => {
      const { ticks, offsets, again } = readSteps(p);
      effects.arpeggio(p, ticks, offsets, again);
    },
  },
  {
    syntax: '#arp/off',
    meaning: 'Ends the arpeggio',
    start: /#arp\/off/iy,
    read: (p) => effects.arpeggio(p, 0, []),
  },
  {
    syntax: 'c4 #gliss[=5: -2] ^4',
    meaning: 'A glissando in steps of that length and size, for the tie or the note that follows',
    start: /#gliss\[/iy,
    read: (p) => {
      const { ticks, offsets } = readSteps(p);
      if (offsets.length > 1) throw p.fault('#gliss takes one number of semitones');
      effects.glissando(p, ticks, offsets[0]);
    },
  },
  {
    syntax: '#legato/toggle',
    meaning: 'As `$F4 $01`',
    start: /#legato\/toggle/iy,
    read: effects.toggleLegato,
  },
  {
    syntax: '#sustain/global-toggle',
    meaning: 'As `$F4 $02`',
    start: /#sustain\/global-toggle/iy,
    read: effects.toggleGap,
  },
  {
    syntax: '#echo/channels:0,1  #echo/channels:all',
    meaning: 'The channels that are sent to the reverb, or `none`',
    start: /#echo\/channels:(all|none|[0-7](?:,[0-7])*)/iy,
    read: (p, [, list]) => {
      const bits = (list.match(/\d/g) ?? []).reduce((all, digit) => all | (1 << Number(digit)), 0);
      effects.echo(p, { channels: /all/i.test(list) ? 0xff : bits });
    },
  },
  {
    syntax: '#echo/volume:30',
    meaning: 'How much is sent, in hex up to 7F. Of two numbers, the mean counts.',
    start: /#echo\/volume:(-?[\da-f]{1,2})(?:,(-?[\da-f]{1,2}))?/iy,
    read: (p, [, left, right = left]) => {
      const [l, r] = [left, right].map((digits) => effects.signed(parseInt(digits, 16)));
      effects.echo(p, { volume: effects.echoVolume(l, r) });
    },
  },
  { syntax: '#echo/toggle', meaning: 'As `$F4 $03`', start: /#echo\/toggle/iy, read: effects.toggleEcho },
  {
    syntax: '#echo/delay:3  #echo/feedback:48  #echo/fir:1',
    meaning: `Left out, with a note: ${effects.ECHO_SHAPE}`,
    start: /#echo\/(delay|feedback|fir):-?[\da-f]+/iy,
    read: (p) => p.omit(effects.ECHO_SHAPE),
  },
  {
    syntax: '#gain/decrease:20',
    meaning: 'Left out, with a note',
    start: /#gain\b\S*/iy,
    read: (p) => p.omit('#gain'),
  },
  {
    syntax: '#amk 2',
    meaning: 'Marks the song as [a port](#ports). The older `#am4` and `#amm` are refused.',
    start: /#am(?:k[ \t=]*(\d+)|[4m]\b)/iy,
    read: (p, [text, version]) => {
      if (!version) {
        const hint = 'if the song has no hex commands, #amk 2 in its place will do';
        throw p.scan.fault(
          `${text} songs are for an older program than AddmusicK, whose commands differ`,
          hint,
          'song-unsupported',
        );
      }
      p.within('the version', Number(version), 1, NEWEST_VERSION);
    },
  },
  {
    syntax: '#option noloop  #option smwvtable',
    meaning: `One of ${Object.keys(OPTIONS)
      .map((name) => `\`${name}\``)
      .join(', ')}`,
    start: /#option\s+(\w*)/iy,
    read: (p, [, name]) => readOption(p, name.toLowerCase()),
  },
  {
    syntax: '#louder',
    meaning: 'As `#option nspcvtable`',
    start: /#louder\b/iy,
    read: (p) => useVelocities(p, 'standard'),
  },
  {
    syntax: '#halvetempo',
    meaning: 'As `#option dividetempo 2`, which only rounds the tempo',
    start: /#halvetempo\b/iy,
    read: (p) => (p.tempoDivisor = p.within('the divisor', 2 * p.tempoDivisor, 1, 16)),
  },
  {
    syntax: '#define FAST 2  #undef FAST',
    meaning: 'Sets or clears a name for conditions',
    start: /#(define|undef)[ \t]+([^\s;]+)(?:[ \t]+(-?\d+))?/iy,
    read: (p, [, verb, name, value = '1']) =>
      /undef/i.test(verb) ? p.defines.delete(name) : p.defines.set(name, Number(value)),
  },
  {
    syntax: '#ifdef FAST #endif  #ifndef FAST #endif',
    meaning: 'Reads what is between only if the name is set, or is not',
    start: /#if(n?)def[ \t]+([^\s;]+)/iy,
    read: (p, [, not, name]) => readCondition(p, p.defines.has(name) !== Boolean(not)),
  },
  {
    syntax: '#define N 2 #if N > 2 #error "too many" #endif',
    meaning: 'The same for a comparison. `#error` stops with its text.',
    start: /#if[ \t]+([^\s;]+)[ \t]+([<>]=?|[=!]=)[ \t]+(-?\d+)|#endif|#error\b(.{0,200})/iy,
    read: (p, [, name, relation, other, error]) => {
      if (error !== undefined) throw p.fault(`#error${error}`);
      if (!name && !p.openConditions.pop()) throw p.fault('this ends a condition, and none has started');
      if (!name) return;
      const value = p.defines.get(name);
      if (value === undefined) throw p.fault(`"${name}" has no #define`);
      readCondition(p, compare(value, relation, Number(other)));
    },
  },
  {
    syntax: '#samples { "a.brr" }  #pack "Name"',
    meaning: 'SNES samples, which are left out with a note',
    start: /#(samples|pack)\b/iy,
    read: (p, [name]) =>
      (/pack/i.test(name) ? p.quoted(name) : readBlock(p, name)).length > 0 && p.omit(SAMPLES),
  },
  {
    syntax: '#spc { #title "Name" }  #title "Name"',
    meaning:
      'These change nothing, and nor do `#author`, `#game`, `#comment`, `#readme`, `#length` and `#path`',
    start: /#(spc|title|author|game|comment|readme|length|path)\b/iy,
    read: (p, [name]) => (/spc/i.test(name) ? readBlock(p, name) : p.quoted(name)),
  },
  {
    syntax: '#default  #optimized  #pad $100  #tempoimmunity  #incompatible:miss  #.mark',
    meaning: "These concern the SNES's memory, the game or Ramekin's player, and change nothing",
    start: /#(default\b|optimized\b|pad\s+\$[\da-f]+|tempoimmunity\b|incompatible:\w+|\.[\w-]+)/iy,
    read: () => undefined,
  },
];

/** For a hint. */
export const DIRECTIVE_NAMES = [
  ...new Set(DIRECTIVES.flatMap(({ syntax }) => syntax.match(/#[a-z/-]+/g) ?? [])),
];
