// Brings the input to the worker as the sound card gave it, where the browser can. Web Audio runs
// on the output's clock, and Chromium's puts silence in the place of input that is late.
/** @import { Routed } from "./capture.js" */

/** @typedef {new (init: { track: MediaStreamTrack, maxBufferSize: number }) => { readable: ReadableStream<AudioData> }} TrackProcessor */

const QUEUED_CHUNKS = 6000; // a minute of the usual 10 ms, for when the worker is busy
const FIRST_CHUNK_WAIT = 2000; // ms

/**
 * @param {MediaStreamTrack} track
 * @returns {Promise<Routed | undefined>} nothing if the browser gives no audio this way
 */
export async function routeByTrackProcessor(track) {
  const Processor = /** @type {{ MediaStreamTrackProcessor?: TrackProcessor }} */ (window).MediaStreamTrackProcessor;
  if (!Processor) return undefined;
  /** @type {{ readable: ReadableStream<AudioData> } | undefined} held until the end, so that the garbage collector cannot take it */
  let processor;
  try {
    processor = new Processor({ track, maxBufferSize: QUEUED_CHUNKS });
  } catch {
    return undefined; // the standard asks only for video
  }
  const rate = await rateOf(processor.readable);
  return rate ? { rate, route: { chunks: processor.readable }, close: () => (processor = undefined) } : undefined;
}

/**
 * Takes the rate from the audio itself, since a track's settings need not give it.
 * @param {ReadableStream<AudioData>} chunks cancelled if none comes
 * @returns {Promise<number | undefined>}
 */
async function rateOf(chunks) {
  const reader = chunks.getReader();
  const timer = setTimeout(() => reader.cancel(), FIRST_CHUNK_WAIT);
  const { value: chunk } = await reader.read();
  clearTimeout(timer);
  reader.releaseLock();
  const rate = chunk?.sampleRate;
  chunk?.close();
  return rate;
}
