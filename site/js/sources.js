// Chooses what the receiver hears: the microphone, a recording or the demo, one at a time.
/** @import { Input, Modem } from "./types.js" */
/** @import { Receiver } from "./receiver.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Speaker } from "./speaker.js" */
/** @import { Waterfall } from "./waterfall.js" */
import { byId } from "./dom.js";
import { duration, utc } from "./format.js";
import { showStatus } from "./meters.js";
import { openMicrophone } from "./microphone.js";
import { clearFault, showActivity, showFault } from "./notices.js";
import { SessionLog } from "./received.js";

const IDLE = "Press Listen to copy a radio, open a recording, or try it with no radio at all.";

/**
 * @typedef {object} Source
 * @property {Input["kind"]} kind
 * @property {File} [file] stays after decoding, so that tuning decodes it again
 * @property {() => void} [release]
 */

/**
 * @typedef {object} Wording
 * @property {string} doing
 * @property {(seconds: number) => string} when
 * @property {(copied: number) => string} done
 */

export class Sources {
  /** @type {Source | undefined} */
  #source;
  #parts;

  /** @param {{ modem: Modem, settings: Settings, speaker: Speaker, receiver: Receiver, waterfall: Waterfall }} parts */
  constructor(parts) {
    this.#parts = parts;
    this.#choose(undefined);
  }

  async toggleListening() {
    if (this.#source?.kind === "microphone") this.#choose(undefined);
    else await this.#listen();
  }

  /** @param {File} file */
  open(file) {
    const source = this.#choose({ kind: "recording", file });
    this.#check();
    this.#run(source, { kind: "recording", file }, {
      doing: `Decoding ${file.name}…`,
      when: (seconds) => `${file.name} at ${duration(seconds)}`,
      done: (copied) =>
        copied > 0
          ? `Finished ${file.name}: ${copied} ${copied === 1 ? "over" : "overs"} copied.`
          : `Nothing copied from ${file.name}. Click the signal on the waterfall, or change the mode.`,
    });
  }

  async demonstrate() {
    const { modem, settings, speaker } = this.#parts;
    this.#check();
    const { tuning } = settings;
    const seed = Math.floor(Math.random() * 2 ** 32);
    const source = this.#choose({ kind: "demo", release: () => speaker.stop() });
    this.#run(source, { kind: "demo", seed }, liveWording("Playing a signal made on the spot, in noise, and copying it."));
    await speaker.play((tail, report) => modem.playDemo(tuning, seed, tail, report));
  }

  /** Applies changed settings to whatever is being heard. */
  retune() {
    if (this.#source?.file) this.open(this.#source.file);
    else this.#parts.receiver.configure(this.#parts.settings.receive);
  }

  /** @param {Input["kind"][]} kinds stops the source if it is one of these */
  stop(...kinds) {
    if (this.#source && kinds.includes(this.#source.kind)) this.#choose(undefined);
  }

  async #listen() {
    this.#check();
    const source = this.#choose({ kind: "microphone" });
    showActivity("Waiting for the microphone. Allow it if the browser asks.");
    try {
      await this.#connect(source);
    } catch (error) {
      if (this.#source !== source) return;
      this.#choose(undefined);
      throw error;
    }
  }

  /** @param {Source} source */
  async #connect(source) {
    const microphone = await openMicrophone(() => this.#awaitReturn(source));
    if (this.#source !== source) return microphone.close();
    source.release = microphone.close;
    this.#run(source, microphone.input, liveWording(`Listening. Sound input: ${microphone.name || "default"}.`));
  }

  /** @param {Source} lost */
  #awaitReturn(lost) {
    if (this.#source !== lost) return;
    const source = this.#choose({ kind: "microphone" });
    showActivity("Waiting for the sound input.");
    showFault("the sound input has gone: listening resumes when it is plugged in again");
    const retry = () => {
      if (this.#source === source) this.#connect(source).then(clearFault, wait);
    };
    const wait = () => navigator.mediaDevices.addEventListener("devicechange", retry, { once: true });
    wait();
  }

  /** Throws if the receiver would refuse the settings. */
  #check() {
    this.#parts.modem.bandwidth(this.#parts.settings.receive);
  }

  /**
   * @template {Source | undefined} S
   * @param {S} source
   * @returns {S}
   */
  #choose(source) {
    this.#source?.release?.();
    this.#source = source;
    this.#parts.receiver.stop();
    byId("listen", HTMLElement).ariaPressed = String(source?.kind === "microphone");
    showActivity(IDLE);
    showStatus(null);
    return source;
  }

  /**
   * @param {Source} source
   * @param {Input} input
   * @param {Wording} wording
   */
  #run(source, input, { doing, when, done }) {
    const { receiver, settings, waterfall } = this.#parts;
    const log = new SessionLog(when, source.file);
    showActivity(doing, source.file && 0);
    waterfall.restart();
    receiver.start(input, settings.receive, {
      update: ({ events, rows, status }, progress) => {
        log.add(events); // even from a source that has just been left: its last words count
        if (this.#source !== source) return;
        waterfall.add(rows);
        showStatus(status);
        showActivity(doing, progress);
      },
      ended: (error) => {
        log.close();
        if (this.#source !== source) return;
        this.#choose(source.file && !error ? source : undefined);
        if (error) showFault(source.file ? `cannot decode ${source.file.name}: ${error}` : error);
        else showActivity(done(log.copied));
      },
    });
  }
}

/**
 * @param {string} doing
 * @returns {Wording}
 */
function liveWording(doing) {
  const began = Date.now();
  return { doing, when: (seconds) => utc(began + seconds * 1000), done: () => IDLE };
}
