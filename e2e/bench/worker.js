// What listening costs: the worker's share of one core with the skimmer on a busy band, and the
// module's memory over an hour of audio; then the same band as I/Q, with every block on and the
// monitor playing. Linux only, since it reads the thread's time in /proc.
//
//   node e2e/bench/worker.js [MINUTES]
import { readdirSync, readFileSync } from "node:fs";
import { loadavg } from "node:os";
import { startBrowser } from "../support/browser.js";
import { band, run } from "../support/environment.js";
import { asIQ } from "../support/iq.js";
import { startFileServer } from "../support/servers.js";

const MINUTES = Number(process.argv[2] ?? 60);
const RATE = 48000; // stereo, as from a sound card
const DIAL = 9000; // Hz
const MODES = ["fsk", "ook", "fsk-fast", "fsk-slow", "fsk", "ook-slow", "fsk", "fsk-vslow", "ook", "fsk-fast", "fsk-slow", "fsk"];
const CHARACTERS = { fsk: 110, ook: 100, "fsk-fast": 280, "fsk-slow": 40, "ook-slow": 34, "fsk-vslow": 16 }; // nearly a minute

/** A minute in which twelve stations send nearly all the time, at -9 to +9 dB. */
function busyBand() {
  const text = "CQ DE N0CALL THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890 ".repeat(6);
  const stations = MODES.map((mode, i) => ({
    mode, frequency: 350 + 220 * i, text: text.slice(i, i + CHARACTERS[mode]), level: 0.02 * 2 ** (i % 4), delay: 0.3 * i,
  }));
  return band("busy.wav", stations, 60);
}

function rawStereo(wav) {
  run("sox", wav, "-r", RATE, "-c", 2, `${wav}.f32`, "trim", 0, 60);
  return readFileSync(`${wav}.f32`);
}

/** Runs in the page: starts the page's own worker, and feeds it as the worklet does. */
async function connect({ rate, file, front, monitor }) {
  const [{ Receiver }, { compileModem }] = await Promise.all([import("./js/receiver.js"), import("./js/modem.js")]);
  const audio = new Float32Array(await (await fetch(file)).arrayBuffer());
  const { port1, port2 } = new MessageChannel();
  const settings = { mode: "fsk", frequency: 1230, receiver: "deep", skim: true, channel: "auto", agc: "slow", accents: false,
    notches: monitor?.notches ?? [], autoNotch: Boolean(monitor), front };
  let heard;
  const receiver = new Receiver(await compileModem(), (error) => (window.failure = error));
  const ear = new MessageChannel();
  if (monitor) receiver.monitor({ ...settings, ...monitor }, rate, ear.port2);
  receiver.start({ kind: "microphone", rate, channels: 2, port: port2 }, settings, {
    update: ({ skimmed }) => skimmed.forEach(({ over }) => heard.add(Math.round((over.frequency - 350) / 220))),
    ended: (error) => (window.failure = error),
  });
  window.playMinute = async (paced) => {
    const [began, size] = [performance.now(), 0.08 * rate * 2];
    let loudest = 0;
    heard = new Set();
    for (let i = 0; i * size < audio.length; i++) {
      const block = audio.slice(i * size, (i + 1) * size);
      port1.postMessage(block, [block.buffer]);
      await new Promise((resolve) => (port1.onmessage = resolve));
      if (monitor) {
        ear.port1.postMessage(new Float32Array(size / 2));
        const { data } = await new Promise((resolve) => (ear.port1.onmessage = resolve));
        loudest = Math.max(loudest, ...data);
      }
      if (paced) await new Promise((resolve) => setTimeout(resolve, began + 80 * i - performance.now()));
    }
    if (window.failure || (monitor && loudest < 0.01)) throw new Error(window.failure ?? "the monitor was silent");
    return heard.size;
  };
}

/** The seconds for which the workers' threads have run. */
async function workerSeconds(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const threads = processInfo.flatMap(({ id }) => readdirSync(`/proc/${id}/task`).map((thread) => `/proc/${id}/task/${thread}`));
  const workers = threads.filter((thread) => readFileSync(`${thread}/comm`, "utf8").startsWith("DedicatedWorker"));
  if (workers.length !== 1) throw new Error(`found ${workers.length} worker threads`);
  const [user, system] = readFileSync(`${workers[0]}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
  return (Number(user) + Number(system)) / Number(run("getconf", "CLK_TCK"));
}

/** Starts a browser on one input, times a minute of it, and leaves the rest to `more`. */
async function measure(name, input, more) {
  const browser = await startBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(host.url);
    await page.evaluate(connect, { rate: RATE, ...input });
    const play = (paced) => page.evaluate((slowly) => window.playMinute(slowly), paced);
    await play(false); // lets the browser finish optimising the module
    const before = await workerSeconds(browser);
    const stations = await play(true);
    const share = (((await workerSeconds(browser)) - before) / 60) * 100;
    console.log(`${name}, in real time: ${share.toFixed(1)}% of one core, ${stations} of 12 stations copied, load ${loadavg()[0].toFixed(1)}`);
    await more?.(browser, page, play);
  } finally {
    await browser.close();
  }
}

async function watchMemory(browser, page, play) {
  const megabytes = () => page.workers()[0].evaluate(async () => (await import("../js/modem.js")).memory.buffer.byteLength / 1e6);
  const before = await workerSeconds(browser);
  for (let minute = 3; minute <= MINUTES; minute++) {
    await play(false);
    if (minute === 3 || minute % 10 === 0) console.log(`After ${minute} minutes of audio: ${(await megabytes()).toFixed(1)} MB`);
  }
  if (MINUTES > 2) console.log(`Flat out: ${((((await workerSeconds(browser)) - before) / 60 / (MINUTES - 2)) * 100).toFixed(1)}% of one core`);
}

const wav = busyBand();
const files = { "index.html": "<title>Benchmark</title>", "busy.f32": rawStereo(wav), "iq.f32": rawStereo(asIQ(wav, { rate: RATE, dial: DIAL })) };
const host = await startFileServer("/", (name, body) => files[name] ?? body);
try {
  await measure("Audio", { file: "busy.f32", front: { iq: "", tune: 0, swap: false, blanker: "" } }, watchMemory);
  await measure("I/Q with every block on", {
    file: "iq.f32",
    front: { iq: "usb", tune: DIAL, swap: false, blanker: "nb2" },
    monitor: {
      notches: [{ frequency: 3000, width: 50 }], low: 200, high: 3000, clicks: true, carriers: true, reduction: "spectral",
      peak: "tones", bass: -3, treble: 3, agc: "med", squelch: "level", threshold: -80,
    },
  });
} finally {
  host.stop();
}
