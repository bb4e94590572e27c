// Makes I/Q as a direct-conversion radio would give it, with none of the modem's own filters.
import { readFileSync, writeFileSync } from "node:fs";
import { run } from "./environment.js";

const HILBERT_REACH = 63; // samples on each side, at 8 kHz

const readSamples = (path) => new Float32Array(new Uint8Array(readFileSync(path)).buffer);

/** Puts a file of audio in the upper sideband of a dial, so many Hz from the centre. Returns a WAV file's path. */
export function asIQ(wav, { rate, dial }) {
  const [narrow, wide, path] = [`${wav}.narrow.f32`, `${wav}.wide.f32`, `${wav}.iq.wav`];
  run("sox", wav, "-r", 8000, "-c", 1, narrow);
  const audio = readSamples(narrow);
  const pairs = new Float32Array(2 * audio.length);
  audio.forEach((sample, n) => {
    pairs[2 * n] = sample / 2;
    for (let k = 1; k <= HILBERT_REACH; k += 2) {
      const taper = Math.cos((Math.PI * k) / (2 * HILBERT_REACH + 2)) ** 2;
      pairs[2 * n + 1] += (taper * ((audio[n - k] ?? 0) - (audio[n + k] ?? 0))) / (Math.PI * k);
    }
  });
  writeFileSync(narrow, pairs);
  run("sox", "-r", 8000, "-c", 2, narrow, "-r", rate, wide);
  const iq = readSamples(wide);
  for (let n = 0; n < iq.length; n += 2) {
    const angle = (Math.PI * dial * n) / rate;
    const [i, q, cos, sin] = [iq[n], iq[n + 1], Math.cos(angle), Math.sin(angle)];
    [iq[n], iq[n + 1]] = [i * cos - q * sin, i * sin + q * cos];
  }
  writeFileSync(wide, iq);
  run("sox", "-R", "-r", rate, "-c", 2, wide, "-b", 16, path);
  return path;
}
