// The sound output. oto plays into a gate that the page holds, so that the sound can be cut
// at once, whatever is still in oto's buffers and even if Go has crashed.
/** @import { Modem, Progress } from "./types.js" */

const RATE = 48000;
const BUFFER = 0.085; // s; with the usual 20 ms, a busy computer puts gaps in the signal
const FADE = 0.002; // s, time constant: quick, but no key click
const WAKE_LIMIT = 5000; // ms

/** @typedef {(tail: number, report: (progress: Progress) => void) => void} Starter */

export class Speaker {
  #modem;
  /** @type {{ context: AudioContext, gate: GainNode } | undefined} */
  #output;
  /** @type {((last: Progress | null) => void) | undefined} settles the playback in progress */
  #finish;
  #drained = Promise.resolve();

  /** @param {Modem} modem */
  constructor(modem) {
    this.#modem = modem;
  }

  /**
   * Plays one thing, in place of anything else.
   * @param {Starter} start has the modem begin
   * @param {(progress: Progress) => void} [watch]
   * @returns {Promise<Progress | null>} the last report, once all has been heard; null if stopped
   */
  play(start, watch) {
    this.stop();
    return new Promise((resolve, reject) => {
      const current = () => this.#finish === resolve;
      this.#finish = resolve;
      /** @param {Progress} progress */
      const report = (progress) => {
        if (!current()) return;
        watch?.(progress);
        if (progress.done) this.#end(progress);
      };
      this.#wake()
        .then(({ context, gate }) => {
          if (!current()) return;
          // Reports wait until Go has returned, since they may call it again.
          start(context.baseLatency + (context.outputLatency || 0), (progress) => queueMicrotask(() => report(progress)));
          gate.gain.setValueAtTime(1, context.currentTime);
        })
        .catch((error) => {
          reject(error);
          if (current()) this.stop();
        });
    });
  }

  stop() {
    if (this.#finish) this.#end(null);
  }

  /** @param {Progress | null} last */
  #end(last) {
    this.#finish?.(last);
    this.#finish = undefined;
    if (!this.#output) return;
    const { context, gate } = this.#output;
    gate.gain.setTargetAtTime(0, context.currentTime, FADE);
    const buffered = this.#modem.silence();
    const drained = new Promise((resolve) => setTimeout(resolve, buffered * 1000));
    this.#drained = drained;
    // An idle context still costs a tenth of a core.
    drained.then(() => {
      if (this.#drained === drained && !this.#finish) context.suspend();
    });
  }

  /** @returns {Promise<{ context: AudioContext, gate: GainNode }>} */
  async #wake() {
    const output = (this.#output ??= this.#open());
    const late = new Promise((resolve) => setTimeout(resolve, WAKE_LIMIT));
    await Promise.all([Promise.race([output.context.resume(), late]), this.#drained]);
    if (output.context.state !== "running") {
      throw new Error("the sound output would not start: check that a device is connected, and try again");
    }
    return output;
  }

  /** @returns {{ context: AudioContext, gate: GainNode }} */
  #open() {
    const context = new AudioContext({ sampleRate: RATE, latencyHint: BUFFER });
    const gate = new GainNode(context, { gain: 0 });
    gate.connect(context.destination);
    this.#modem.attach({
      sampleRate: RATE,
      destination: gate,
      createScriptProcessor: context.createScriptProcessor.bind(context),
      resume() {}, // oto would wake the context on any click
    });
    return { context, gate };
  }
}
