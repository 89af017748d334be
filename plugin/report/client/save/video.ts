import {
  AudioBufferSource,
  BufferTarget,
  CanvasSource,
  getFirstEncodableAudioCodec,
  getFirstEncodableVideoCodec,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import type { Frame } from '../surface';
import type { Mix } from './mix';
import type { Task } from './task';

const [WIDTH, HEIGHT, FRAMES_A_SECOND] = [1280, 720, 30];
/** The picture is laid out smaller and drawn enlarged, so that its text can be read on a phone. */
const ZOOM = 4 / 3;
/** Opus has no rate of 32 kHz. */
const OPUS_RATE = 48000;
const BITS_A_SECOND = { video: 2_500_000, audio: 128_000 };

function atOpusRate({ channels, rate }: Mix): Promise<AudioBuffer> {
  const { length } = channels[0];
  const buffer = new AudioBuffer({ numberOfChannels: channels.length, length, sampleRate: rate });
  channels.forEach((samples, side) => {
    const floats = buffer.getChannelData(side);
    for (let i = 0; i < length; i++) floats[i] = samples[i] / 32768;
  });
  const context = new OfflineAudioContext(channels.length, Math.ceil((length * OPUS_RATE) / rate), OPUS_RATE);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.start();
  return context.startRendering();
}

/** A WebM of `mix`, whose picture at each moment is what `paint` draws. It is made faster than it plays, if it can be. */
export async function makeVideo(
  mix: Mix,
  paint: (frame: Omit<Frame, 'color'>, seconds: number) => void,
  task: Task,
): Promise<ArrayBuffer> {
  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  const pen = canvas.getContext('2d', { alpha: false });
  const videoCodec = await getFirstEncodableVideoCodec(['vp8', 'vp9'], { width: WIDTH, height: HEIGHT });
  const audioCodec = await getFirstEncodableAudioCodec(['opus']);
  if (!pen || !videoCodec || !audioCodec) throw new Error('This browser cannot make a WebM video.');

  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  const picture = new CanvasSource(canvas, { codec: videoCodec, bitrate: BITS_A_SECOND.video });
  const sound = new AudioBufferSource({ codec: audioCodec, bitrate: BITS_A_SECOND.audio });
  output.addVideoTrack(picture, { frameRate: FRAMES_A_SECOND });
  output.addAudioTrack(sound);
  try {
    await output.start();
    await task.advance('Encoding the sound', 0);
    await sound.add(await atOpusRate(mix));
    sound.close();
    const frames = Math.ceil((mix.channels[0].length / mix.rate) * FRAMES_A_SECOND);
    for (let frame = 0; frame < frames; frame++) {
      await task.advance('Drawing the video', frame / frames);
      pen.reset();
      pen.scale(ZOOM, ZOOM);
      paint({ pen, width: WIDTH / ZOOM, height: HEIGHT / ZOOM }, frame / FRAMES_A_SECOND);
      await picture.add(frame / FRAMES_A_SECOND, 1 / FRAMES_A_SECOND);
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return output.target.buffer as ArrayBuffer;
}
