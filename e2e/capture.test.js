// Chromium's route from a track to the worker, fed by a sound card whose timing the test decides.
import assert from "node:assert/strict";
import { test } from "node:test";
import { silentVisitor } from "./support/browser.js";
import { over, RATE } from "./support/signals.js";

const visit = silentVisitor();
const TUNING = { mode: "fsk-fast", frequency: 1500 };
const samplesOf = (text) => [...over({ ...TUNING, text }, () => 20)];

/** Runs in the page. The card gives silence until it is told otherwise. */
function installCard(rate, channels) {
  const frames = 441; // no divisor of the worker's block
  let writer, timestamp = 0;
  const write = (planes) => writer.write(new AudioData({
    format: "f32-planar", sampleRate: window.card.rate, numberOfChannels: planes.length, numberOfFrames: planes[0].length,
    timestamp: (timestamp += (1e6 * planes[0].length) / window.card.rate), data: Float32Array.from(planes.flat()),
  }));
  window.card = {
    rate,
    opened: 0,
    idle: true,
    /** Gives a quarter of a second at once, then nothing for `pause` ms, and so on. */
    async play(planes, pause) {
      this.idle = false;
      for (let from = 0, chunks = 1; from < planes[0].length; from += frames, chunks++) {
        await write(planes.map((plane) => plane.slice(from, from + frames)));
        if (chunks % Math.round(rate / 4 / frames) === 0) await new Promise((resolve) => setTimeout(resolve, pause));
      }
      this.idle = true;
    },
  };
  setInterval(() => window.card.idle && writer && write(Array(channels).fill(Array(frames).fill(0))).catch(() => {}), (1000 * frames) / rate);
  navigator.mediaDevices.getUserMedia = async () => {
    const track = new window.MediaStreamTrackGenerator({ kind: "audio" });
    writer = track.writable.getWriter();
    window.card.opened++;
    return new MediaStream([track]);
  };
}

async function listening(t, channels, settings = {}) {
  const operator = await visit(t, { prepare: (page) => page.addInitScript(`(${installCard})(${RATE}, ${channels})`) });
  await operator.tune(TUNING);
  await operator.set(settings);
  await operator.press("Listen");
  await operator.says(/Listening to .*, 8 kHz/);
  return operator;
}

const play = ({ page }, planes, pause) => page.evaluate((args) => window.card.play(...args), [planes, pause]);

test("input that comes late is copied whole, from the chosen side", async (t) => {
  const operator = await listening(t, 2, { "Input channel": "right" });
  await play(operator, [samplesOf("LEFT SIDE"), samplesOf("LATE SIDE")], 300);
  await operator.copies("LATE SIDE");
  await operator.complains(/^$/);
});

test("a mono input is heard on the right too, though it comes all at once", async (t) => {
  const operator = await listening(t, 1, { "Input channel": "right" });
  await play(operator, [samplesOf("ONE CHANNEL")], 0);
  await operator.copies("ONE CHANNEL");
});

test("an input that changes its rate without a word is opened again at the new one", async (t) => {
  const operator = await listening(t, 1);
  await operator.page.evaluate(() => (window.card.rate = 16000));
  await operator.complains(/sound input has gone or changed/);
  await operator.says(/Listening to .*, 16 kHz/);
  assert.equal(await operator.page.evaluate(() => window.card.opened), 2);
});

test("a track that gives no chunk is heard through Web Audio", async (t) => {
  const operator = await listening(t, 1);
  await operator.press("Listen");
  await operator.page.evaluate(() => (window.card.idle = false));
  await operator.press("Listen");
  await operator.says(/Listening to .*, (44.1|48) kHz/);
  await operator.page.locator("#level-text").getByText("silent").waitFor();
});
