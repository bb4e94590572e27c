// Pipes a stream of audio to the worker, past the page's main thread.
/** @import { Input, SampleRoute } from "../core/types.js" */
import { messageOf } from "../core/errors.js";
import { routeByTrackProcessor } from "./track-route.js";
import { routeByWorklet } from "./worklet-route.js";

export const CHANNELS = 2; // a radio may be wired to either side

/** Processing meant for speech takes a steady tone for noise, and removes it. */
export const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false, voiceIsolation: false };

/** @typedef {{ name: string, processed: boolean, input: Input, close: () => void }} Capture */
/** @typedef {{ rate: number, route: SampleRoute, close: () => void }} Routed */

/**
 * @param {MediaStream} stream
 * @param {string} name of its source
 * @param {() => void} onLost called if the source goes away, fails or changes its rate
 * @returns {Promise<Capture>}
 */
export async function capture(stream, name, onLost) {
  const [track] = stream.getAudioTracks();
  const stopTracks = () => stream.getTracks().forEach((each) => each.stop());
  try {
    const granted = track.getSettings();
    const { rate, route, close } = (await routeByTrackProcessor(track)) ?? (await routeByWorklet(stream, granted.sampleRate, CHANNELS, onLost));
    track.addEventListener("ended", onLost);
    track.addEventListener("configurationchange", () => !granted.sampleRate || track.getSettings().sampleRate === granted.sampleRate || onLost());
    return {
      name: `${name}, ${rate / 1000} kHz${granted.channelCount === 1 ? ", mono" : ""}`,
      // What was asked for is only a wish.
      processed: Object.entries(granted).some(([setting, on]) => setting in UNPROCESSED && on),
      input: { kind: "microphone", rate, channels: CHANNELS, ...route },
      close() {
        stopTracks();
        close();
      },
    };
  } catch (error) {
    stopTracks();
    throw new Error(`the sound input would not start: ${messageOf(error)}`, { cause: error });
  }
}
