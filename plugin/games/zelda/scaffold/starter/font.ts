import { midiToEngine } from '../../../../audio/samples/notes';
import * as band from '../../../scaffolding/starter/band';
import type { Drum, Envelope, Instrument } from '../../fonts/model';

/** From 128 up to this, each step of a release is a 60th of a second shorter. */
const INSTANT_RELEASE = 251;

function envelopeOf({ name, fade, points }: band.BandEnvelope): Envelope {
  return { name, release: INSTANT_RELEASE - fade, points: points.map(([delay, arg]) => ({ delay, arg })) };
}

export const HOLD = envelopeOf(band.HOLD);
export const RING = envelopeOf(band.RING);

/** The starter font, as the parts of a soundfont's XML. */
export const bandFont = {
  envelopes: [RING, ...band.BAND_INSTRUMENTS.map(({ envelope }) => envelopeOf(envelope))],
  instruments: band.BAND_INSTRUMENTS.map(({ program, name, sample, envelope }): Instrument => {
    return { program, name, envelope: envelope.name, mid: { sample } };
  }),
  drums: band.BAND_DRUMS.map(({ name, low, high, sample, pan, rate }): Drum => {
    const [noteStart, noteEnd] = [low, high].map(midiToEngine);
    return { name, noteStart, noteEnd, sample, pan, sampleRate: rate, envelope: RING.name };
  }),
};
