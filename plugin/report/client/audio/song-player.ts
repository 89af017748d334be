import { CHANNELS } from '../../../audio/player/limits';
import type { Player } from '../../../audio/player/player';
import { Renderer } from '../../../audio/player/renderer';
import { PLAYERS } from '../../../games/players';
import type { EarlySong, FontItem, SequenceItem } from '../../model';
import type { Catalog } from '../catalog';
import { bytesOf } from '../chunks';
import { BLOCK_SECONDS, BlockQueue } from './block-queue';
import { NotLoaded, PageAudio } from './page-audio';

const allChannels = () => Array.from({ length: CHANNELS }, (_, channel) => channel);

/** Where a time falls in the first turn of the loop. */
export function folded({ loop }: SequenceItem, seconds: number): number {
  return loop && seconds >= loop.end
    ? loop.start + ((seconds - loop.start) % (loop.end - loop.start))
    : seconds;
}

/** Makes a song's sound as it plays. It outlives views and rebuilds, and fires `change` when its state does. */
export class SongPlayer extends EventTarget {
  song?: SequenceItem;
  playing = false;
  /** Why the song stopped, if it failed. */
  problem?: string;
  /** The channels that are not muted. The renderer holds this very array. */
  readonly heard = allChannels();
  /** The audio spec that all is played in; a usual one if none is chosen. */
  spec?: number;
  private sound?: { audio: PageAudio; player: Player };
  private queue?: BlockQueue;
  private renderer?: Renderer;
  private early: EarlySong[] = [];
  /** Where the next block starts. */
  private cursor = 0;
  /** Tells a load whether it is still wanted when it ends. */
  private attempt = 0;

  get position(): number {
    return this.song ? folded(this.song, this.queue?.position ?? this.cursor) : 0;
  }

  /** Goes on from the same place with the bytes of a new build. The old ones play until those are loaded. */
  useCatalog(catalog: Catalog): void {
    const audio = new PageAudio(catalog);
    this.sound = { audio, player: PLAYERS[catalog.report.game](audio) };
    if ((this.spec ?? 0) >= catalog.report.memory.specs.length) this.spec = undefined;
    if (!this.song) return;
    const { id } = this.song;
    const song = catalog.sequences.find((each) => each.id === id);
    if (!song) this.pause();
    this.cursor = folded(this.song, this.cursor);
    this.song = song;
    this.problem = undefined;
    if (this.playing) void this.open();
    this.changed();
  }

  /** Plays a save at once, in place of the sound that is queued already. */
  useEarly(songs: EarlySong[]): void {
    const before = this.earlyOf(this.song)?.data;
    this.early = songs;
    const now = this.earlyOf(this.song)?.data;
    if (this.playing && now !== undefined && now !== before) void this.open(true);
  }

  toggle(song: SequenceItem): void {
    this.select(song);
    if (this.playing) return this.pause();
    if (!song.loop && !song.endless && this.cursor >= song.seconds) this.cursor = 0;
    (this.queue ??= new BlockQueue(() => this.pump())).wake();
    this.playing = true;
    this.problem = undefined;
    void this.open();
    this.changed();
  }

  pause(): void {
    this.halt(this.position);
    this.playing = false;
    this.changed();
  }

  seek(song: SequenceItem, seconds: number): void {
    this.select(song);
    this.halt(Math.max(0, Math.min(song.seconds, seconds)));
    if (this.playing) void this.open();
    this.changed();
  }

  hear(song: SequenceItem, channels = allChannels()): void {
    this.select(song);
    this.heard.splice(0, CHANNELS, ...channels);
    this.changed();
  }

  setSpec(spec: number | undefined): void {
    this.spec = spec;
    this.problem = undefined;
    if (this.song) this.seek(this.song, this.position);
  }

  heardIn(song: SequenceItem): number[] {
    return this.song?.id === song.id ? [...this.heard] : allChannels();
  }

  /** Runs `work` once these fonts are loaded, and again whenever it turns out to need more. */
  async withEngine<Result>(
    fonts: FontItem[],
    work: (player: Player, audio: PageAudio) => Result | Promise<Result>,
  ): Promise<Result> {
    if (!this.sound) throw new Error('There is no report yet.');
    const { audio, player } = this.sound;
    for (;;) {
      await audio.prepare(fonts);
      try {
        return await work(player, audio);
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
      }
    }
  }

  /** Gives `work` a song's sound from its start, as it is heard now. What is playing goes on. */
  withRenderer<Result>(song: SequenceItem, work: (renderer: Renderer) => Promise<Result>): Promise<Result> {
    const options = { channels: this.heardIn(song), spec: this.spec };
    return this.withEngine(this.sound?.audio.catalog.fontsOf(song) ?? [], (player, audio) =>
      work(new Renderer(player, audio.sequenceOf(song), options)),
    );
  }

  private select(song: SequenceItem): void {
    if (this.song?.id === song.id) return;
    this.halt(0);
    Object.assign(this, { song, playing: false, problem: undefined });
    this.heard.splice(0, CHANNELS, ...allChannels());
  }

  private halt(cursor: number): void {
    this.attempt++;
    this.queue?.clear();
    this.renderer = undefined;
    this.cursor = cursor;
  }

  private changed(): void {
    this.dispatchEvent(new Event('change'));
  }

  private earlyOf(song: SequenceItem | undefined): EarlySong | undefined {
    return this.early.find(({ source }) => source === song?.source);
  }

  /** Starts a new renderer at the cursor, or with `atOnce` at the place that is being heard. */
  private async open(atOnce = false): Promise<void> {
    const { song, sound } = this;
    if (!song || !sound) return;
    const attempt = ++this.attempt;
    try {
      await sound.audio.prepare(sound.audio.catalog.fontsOf(song), song);
    } catch (error) {
      // After two quick saves the first one's files are gone. What plays goes on until the second's report comes.
      if (attempt === this.attempt && !this.renderer) this.recover(error);
      return;
    }
    // Dragging the slider asks for many seeks, of which only the last is worth its time.
    await new Promise((resolve) => setTimeout(resolve));
    if (attempt !== this.attempt) return;
    try {
      const early = this.earlyOf(song);
      const reported = sound.audio.sequenceOf(song);
      const sequence = early ? { ...reported, data: bytesOf(early.data), fonts: early.fonts } : reported;
      const renderer = new Renderer(sound.player, sequence, { channels: this.heard, spec: this.spec });
      if (atOnce && this.queue?.position !== undefined) {
        // The old sound goes on through the long part of the seek.
        const [heard, place] = [this.queue.position, this.position];
        renderer.seek(place);
        this.cursor = place + Math.max(0, (this.queue.cut() ?? heard) - heard);
      } else {
        this.cursor = folded(song, this.cursor);
      }
      renderer.seek(this.cursor);
      this.renderer = renderer;
      this.pump();
    } catch (error) {
      this.recover(error);
    }
  }

  private pump(): void {
    const { song, queue, renderer } = this;
    if (!song || !queue || !renderer) return;
    const { rate, echoSeconds } = renderer.scene;
    const end = song.loop || song.endless ? Infinity : song.seconds + echoSeconds;
    try {
      for (; queue.hasRoom && this.cursor < end; this.cursor += BLOCK_SECONDS)
        queue.add(this.cursor, rate, (left, right) => renderer.read(left, right));
    } catch (error) {
      return this.recover(error);
    }
    if (queue.length > 0) return;
    this.halt(0);
    this.pause();
  }

  private recover(error: unknown): void {
    this.renderer = undefined;
    if (error instanceof NotLoaded) return void this.open();
    this.problem = error instanceof Error ? error.message : String(error);
    this.pause();
  }
}
