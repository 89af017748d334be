import { extname } from 'node:path';
import { LONGEST_SECONDS, MOST_VOICES } from '../../audio/player/limits';
import type { PlayOptions } from '../../audio/player/player';
import { transcribe } from '../../audio/player/transcribe';
import type { ExportOptions } from '../../config/options/export';
import type { Built, Repertoire } from '../../games/driver';
import type { Exporter } from '../../games/exporter';
import type { Game } from '../../games/game';
import type { ArchiveFormat } from '../../import/archives/archive';
import { Fault, type Log, plural } from '../../support/diagnostics';
import { listOf } from '../render/options';
import { exportFault, type Format } from './request';

export interface Job {
  request: ExportOptions;
  play: PlayOptions;
  game: Game;
  exporter: Exporter;
  built: Built;
  repertoire: Repertoire;
  log: Log;
}

export interface Exported {
  /** Of the song or font. */
  name: string;
  bytes: Uint8Array;
  /** For the line that sums it up. */
  facts: string[];
}

function asMidi({ request, play, exporter, repertoire, log }: Job): Exported {
  const { writeMidiFile } =
    require('../../import/midi/write/write') as typeof import('../../import/midi/write/write');
  const { name, sequence, io = [] } = repertoire.sequence(request.sequence);
  const place = { file: sequence.path };
  const played = transcribe(repertoire.player, sequence, {
    ...play,
    // The user's own writes come after the piece's, and so win.
    io: [...io, ...(play.io ?? [])],
    voices: MOST_VOICES,
  });
  for (const message of played.messages) log.add(message);
  if (played.notes.length === 0) {
    const hint = 'if it waits for the game, write to its ports with --io';
    throw new Fault('export-refused', 'the sequence plays no note', place, { hint });
  }
  if (played.endless) {
    const message = `the song neither ends nor repeats, so the file holds up to ${LONGEST_SECONDS / 60} minutes of it`;
    log.warn('export-loss', message, place);
  }
  const { waveTransposition } = exporter;
  const title = request.title ?? name;
  const { bytes, notes, channels, loop } = writeMidiFile(played, { title, place, waveTransposition }, log);
  const beat = (tick: number) => Number((tick / played.ticksPerBeat).toFixed(2));
  const repeats = loop ? [`a loop from ${beat(loop.start)} to ${beat(loop.end)} beats`] : [];
  return { name, bytes, facts: [`${plural(notes, 'note')} on ${plural(channels, 'channel')}`, ...repeats] };
}

function asBinary({ request, game, exporter, repertoire }: Job): Exported {
  const { binaryExtension } = exporter;
  if (extname(request.out ?? '').toLowerCase() !== binaryExtension) {
    const hint = `end --out in ${binaryExtension}, or in .mid to carry the song to another game`;
    throw exportFault(`a binary sequence of ${game.title} is a ${binaryExtension}`, hint);
  }
  const { name, sequence } = repertoire.sequence(request.sequence);
  return { name, bytes: sequence.data, facts: sequence.fonts.map((index) => `for font ${index}`) };
}

function asArchive(
  { request, game, exporter, built, repertoire, log }: Job,
  format: ArchiveFormat,
): Exported {
  const { archive } = exporter;
  if (!archive) {
    const hint = 'export it as a .mid, and import that into a Zelda project';
    throw exportFault(`an .${format} cannot hold a song of ${game.title}`, hint);
  }
  const piece = repertoire.sequence(request.sequence);
  const { name } = piece;
  const { title = name === 'None' ? 'None_' : name, groups, embed = false } = request;
  return { name, ...archive(built, piece, { format, title, groups: listOf(groups), embed }, log) };
}

function asSf2({ request, exporter, built, repertoire, log }: Job): Exported {
  const { writeSf2 } =
    require('../../import/sf2/write/write') as typeof import('../../import/sf2/write/write');
  const fonts =
    request.font === undefined ? repertoire.sequence(request.sequence).sequence.fonts : [request.font];
  if (fonts.length !== 1) {
    throw exportFault(`the sequence has ${plural(fonts.length, 'font')}, and an SF2 holds one`, 'use --font');
  }
  const font = exporter.font(built, fonts[0]);
  const { name, path, instruments, drums, recordings } = font;
  if (recordings.length === 0) throw new Fault('export-refused', 'the font has no sounds', { file: path });
  const counts = { instrument: instruments, 'drum key': drums, sample: recordings };
  const facts = Object.entries(counts).map(([noun, { length }]) => plural(length, noun));
  return { name, bytes: writeSf2(font, log), facts };
}

export const WRITERS: Record<Format, (job: Job) => Exported> = {
  midi: asMidi,
  binary: asBinary,
  ootrs: (job) => asArchive(job, 'ootrs'),
  mmrs: (job) => asArchive(job, 'mmrs'),
  sf2: asSf2,
};
