// Takes a live input's samples from either route, as blocks of interleaved channels.
/** @import { Input } from "../js/core/types.js" */

/** @typedef {(block: Float32Array<ArrayBuffer>) => void} Hear */

const BLOCK_SECONDS = 0.08; // as the worklet's

/**
 * @param {Extract<Input, { kind: "microphone" }>} input
 * @param {Hear} hear may not keep the block
 * @returns {() => void} disconnects it
 */
export function connectCapture(input, hear) {
  if ("port" in input) return connectWorklet(input.port, hear);
  const reader = input.chunks.getReader();
  readChunks(reader, input, hear).catch(reportError);
  return () => reader.cancel();
}

/**
 * @param {MessagePort} port
 * @param {Hear} hear
 * @returns {() => void}
 */
function connectWorklet(port, hear) {
  port.onmessage = (/** @type {MessageEvent<Float32Array<ArrayBuffer>>} */ { data: block }) => {
    hear(block);
    port.postMessage(block, [block.buffer]);
  };
  return () => {
    port.onmessage = null;
    port.close();
  };
}

/**
 * Stops at a change of rate, which would mistune every signal. The page opens a stalled input again.
 * @param {ReadableStreamDefaultReader<AudioData>} reader
 * @param {{ rate: number, channels: number }} format
 * @param {Hear} hear
 */
async function readChunks(reader, { rate, channels }, hear) {
  const blockFrames = Math.round(rate * BLOCK_SECONDS);
  const [block, plane] = [new Float32Array(blockFrames * channels), new Float32Array(blockFrames)];
  let filled = 0;
  for (;;) {
    const { value: chunk } = await reader.read();
    if (chunk?.sampleRate !== rate) return chunk?.close();
    for (let frameOffset = 0; frameOffset < chunk.numberOfFrames; ) {
      const frameCount = Math.min(chunk.numberOfFrames - frameOffset, blockFrames - filled);
      for (let channel = 0; channel < channels; channel++) {
        // A mono input goes to both sides.
        chunk.copyTo(plane, { planeIndex: Math.min(channel, chunk.numberOfChannels - 1), frameOffset, frameCount, format: "f32-planar" });
        for (let frame = 0; frame < frameCount; frame++) block[(filled + frame) * channels + channel] = plane[frame];
      }
      frameOffset += frameCount;
      filled = (filled + frameCount) % blockFrames;
      if (filled === 0) hear(block);
    }
    chunk.close();
  }
}
