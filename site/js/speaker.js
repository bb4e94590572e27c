// The sound output. oto plays into a gate that the page holds, so that the sound can be cut
// at once, whatever is still in oto's buffers and even if Go has crashed.
/** @import { Modem, Progress } from "./types.js" */
/** @import { DeviceChoice } from "./devices.js" */

const RATE = 48000;
const BUFFER = 0.085; // s; with the usual 20 ms, a busy computer puts gaps in the signal
const FADE = 0.002; // s, time constant: quick, but no key click
const WAKE_LIMIT = 5000; // ms
const STALL_LIMIT = 3000; // ms without a block being played

/** @typedef {(tail: number, report: (progress: Progress) => void) => void} Starter */

export class Speaker {
  #modem;
  /** @type {{ context: AudioContext, gate: GainNode } | undefined} */
  #output;
  /** @type {((last: Progress | null) => void) | undefined} settles the playback in progress */
  #finish;
  /** @type {((error: unknown) => void) | undefined} */
  #reject;
  #drained = Promise.resolve();
  #watchdog = 0;
  #device;

  /**
   * @param {Modem} modem
   * @param {DeviceChoice} device
   */
  constructor(modem, device) {
    this.#modem = modem;
    this.#device = device;
    device.addEventListener("lost", () => this.fail(device.missing()));
    device.addEventListener("change", () => this.stop());
  }

  /**
   * Plays one thing, in place of anything else.
   * @param {Starter} start has the modem begin
   * @param {{ prepare?: () => Promise<void>, watch?: (progress: Progress) => void }} [hooks] prepare runs once the output is awake
   * @returns {Promise<Progress | null>} the last report, once all has been heard; null if stopped
   */
  play(start, { prepare, watch } = {}) {
    this.stop();
    return new Promise((resolve, reject) => {
      const current = () => this.#finish === resolve;
      [this.#finish, this.#reject] = [resolve, reject];
      let tail = 0;
      /** @param {Progress} progress */
      const report = (progress) => {
        if (!current()) return;
        this.#expectBlock();
        watch?.(progress);
        if (!progress.done) return;
        // An output that has only just started does not know its latency yet.
        setTimeout(() => current() && this.#end(progress), Math.max(this.#latency() - tail, 0) * 1000);
      };
      const begin = async () => {
        const { context, gate } = await this.#wake();
        if (!current()) return;
        this.#expectBlock();
        await prepare?.();
        if (!current()) return;
        tail = this.#latency();
        // Reports wait until Go has returned, since they may call it again.
        start(tail, (progress) => queueMicrotask(() => report(progress)));
        gate.gain.setValueAtTime(1, context.currentTime);
      };
      begin().catch((error) => current() && this.fail(error));
    });
  }

  stop() {
    if (this.#finish) this.#end(null);
  }

  /** @param {unknown} error what the playback in progress, if any, is cut short with */
  fail(error) {
    if (this.#finish) this.#reject?.(error);
    this.stop();
    // A context that has lost its device may never find it again, so the next playback gets a new one.
    const context = this.#output?.context;
    this.#output = undefined;
    this.#drained.then(() => context?.close());
  }

  /** @returns {number} seconds from the gate to the radio */
  #latency() {
    const { baseLatency = 0, outputLatency = 0 } = this.#output?.context ?? {};
    return baseLatency + outputLatency;
  }

  /** The time-out counts samples, so it would never come if the sound card stopped asking for them. */
  #expectBlock() {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.fail(new Error("the sound output has stalled: check the device")), STALL_LIMIT);
  }

  /** @param {Progress | null} last */
  #end(last) {
    clearTimeout(this.#watchdog);
    this.#finish?.(last);
    this.#finish = undefined;
    if (!this.#output) return;
    const { context, gate } = this.#output;
    gate.gain.setTargetAtTime(0, context.currentTime, FADE);
    let buffered = 0;
    try {
      buffered = this.#modem.silence();
    } catch {
      // The module has crashed. The gate is shut all the same.
    }
    const drained = new Promise((resolve) => setTimeout(resolve, buffered * 1000));
    this.#drained = drained;
    // An idle context still costs a tenth of a core.
    drained.then(() => {
      if (this.#drained === drained && !this.#finish && this.#output?.context === context) context.suspend();
    });
  }

  /** @returns {Promise<{ context: AudioContext, gate: GainNode }>} */
  async #wake() {
    const output = (this.#output ??= this.#open());
    const late = new Promise((resolve) => setTimeout(resolve, WAKE_LIMIT));
    output.context.resume().catch(() => {}); // at once, while the click still counts, and again since routing suspends it
    await this.#device.route(output.context);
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
    context.addEventListener("error", () => {
      if (this.#output?.context === context) this.fail(new Error("the sound output has failed: check the device"));
    });
    this.#modem.attach({
      sampleRate: RATE,
      destination: gate,
      createScriptProcessor: context.createScriptProcessor.bind(context),
      resume() {}, // oto would wake the context on any click
    });
    return { context, gate };
  }
}
