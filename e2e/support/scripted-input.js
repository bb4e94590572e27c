// A live input whose samples come from the test, as fast as the worker takes them. All that follows
// the capture worklet is the page's own, so these tests need no sound card and cannot drop audio.
import { RATE } from "./signals.js";

/** Give this to `visit` as `prepare`. */
export const scriptedInput = (page) => withoutTrackProcessor(page).then(() => page.addInitScript(replaceCapture, RATE));

/** Makes Chromium capture through Web Audio, as other browsers do. */
export const withoutTrackProcessor = (page) => page.addInitScript(() => delete window.MediaStreamTrackProcessor);

function replaceCapture(rate) {
  navigator.mediaDevices.getUserMedia = async () => new AudioContext().createMediaStreamDestination().stream;
  const post = Worker.prototype.postMessage;
  let port;
  Worker.prototype.postMessage = function (command, transfer) {
    if (command.input?.kind !== "microphone") return post.call(this, command, transfer);
    const { port1, port2 } = new MessageChannel();
    port = port1;
    return post.call(this, { ...command, input: { kind: "microphone", rate, channels: 1, port: port2 } }, [port2]);
  };
  // The worker hands back each block when it has heard it.
  const write = (block) => new Promise((resolve) => {
    port.onmessage = ({ data }) => data.length > 0 && resolve();
    port.postMessage(block, [block.buffer]);
  });
  window.playInput = async (base64) => {
    const samples = new Float32Array(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)).buffer);
    for (let i = 0; i < samples.length; i += rate / 4) await write(samples.slice(i, i + rate / 4));
  };
  // The page takes an input that has brought nothing for 4 s to be lost. Empty blocks move no clock.
  setInterval(() => port?.postMessage(new Float32Array(0)), 500);
}

export async function startListening(operator) {
  await operator.press("Listen");
  await operator.says(/Listening/);
}

/** Resolves when the worker has heard all of it. */
export function play(operator, audio) {
  return operator.page.evaluate((base64) => window.playInput(base64), Buffer.from(audio.buffer, audio.byteOffset, audio.byteLength).toString("base64"));
}
