// The page's settings: the controls marked data-kept, and a few values that have no control.
// Each is stored under a key of its own, so two tabs never undo each other's changes.
// Go checks the values.
/** @import { MonitorSettings, Notch, ReceiveSettings, SendSettings, Tuning } from "./types.js" */
import { byId } from "./dom.js";
import { keys, load, store } from "./storage.js";

const KEY = "setting.";
const TYPING_PAUSE = 500; // ms; "1" and "15" on the way to "1500" are not settings
export const BELL202 = "bell202";
const BELL202_CENTRE = 1700; // Hz
const SCAMP_ONLY = ["frequency", "repeat", "resync", "dialect", "accents", "agc"];

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {string} id */
const input = (id) => byId(id, HTMLInputElement);
/** @param {string} id */
const choice = (id) => byId(id, HTMLSelectElement).value;

/**
 * Fires "receive", "send" and "monitor" when the settings of that name have changed, "changed" after
 * any change, and "restored" when all have been replaced.
 */
export class Settings extends EventTarget {
  /** @type {Notch[]} */
  notches = [];
  #controls = /** @type {Control[]} */ ([...document.querySelectorAll("[data-kept]")]);
  /** @type {Map<string, unknown>} */
  #values = new Map(keys(KEY).map((key) => [key.slice(KEY.length), load(key)]));
  #last = { receive: "", send: "", monitor: "" };
  #typing = 0;

  constructor() {
    super();
    this.#fillControls();
    this.commit();
    document.addEventListener("change", () => this.commit());
    document.addEventListener("input", () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.commit(), TYPING_PAUSE);
    });
    addEventListener("pagehide", () => this.commit());
  }

  /** @returns {Tuning} */
  get tuning() {
    return { mode: choice("mode"), frequency: input("frequency").valueAsNumber };
  }

  /** @returns {ReceiveSettings} */
  get receive() {
    return {
      ...this.tuning,
      receiver: choice("receiver"),
      skim: input("skim").checked,
      channel: choice("channel"),
      agc: choice("agc"),
      notches: this.notches,
      autoNotch: input("auto-notch").checked,
      accents: input("accents").checked,
      front: { iq: choice("iq"), tune: input("iq-tune").valueAsNumber, swap: input("iq-swap").checked, blanker: choice("blanker") },
    };
  }

  /** @returns {MonitorSettings} */
  get monitor() {
    return {
      ...this.tuning,
      notches: this.notches,
      low: input("monitor-low").valueAsNumber,
      high: input("monitor-high").valueAsNumber,
      clicks: input("monitor-clicks").checked,
      carriers: input("monitor-carriers").checked,
      reduction: choice("monitor-reduction"),
      peak: choice("monitor-peak"),
      bass: input("monitor-bass").valueAsNumber,
      treble: input("monitor-treble").valueAsNumber,
      agc: choice("monitor-agc"),
      squelch: choice("monitor-squelch"),
      threshold: input("monitor-threshold").valueAsNumber,
    };
  }

  /** @returns {SendSettings} */
  get send() {
    const vox = choice("ptt") === "vox";
    return {
      ...this.tuning,
      dialect: choice("dialect"),
      repeat: input("repeat").valueAsNumber,
      resync: Number(input("resync").value),
      volume: input("volume").valueAsNumber,
      leadIn: input("lead-in").valueAsNumber,
      timeOut: input("time-out").valueAsNumber,
      before: vox ? 0 : input("ptt-before").valueAsNumber,
      after: vox ? 0 : input("ptt-after").valueAsNumber,
    };
  }

  /**
   * @param {number} frequency Hz; brought within the control's range
   * @param {string} [mode]
   */
  tune(frequency, mode = choice("mode")) {
    const control = input("frequency");
    if (mode === BELL202) return this.set("mode", mode);
    control.disabled = false; // or leaving bell202 would bring back the frequency before it
    control.valueAsNumber = Math.min(Math.max(Math.round(frequency), Number(control.min)), Number(control.max));
    this.set("mode", mode);
  }

  /**
   * @param {string} name
   * @returns {unknown}
   */
  get(name) {
    return this.#values.get(name);
  }

  /**
   * @param {string} name a control's ID, or any other name
   * @param {unknown} value
   */
  set(name, value) {
    const control = this.#controls.find(({ id }) => id === name);
    if (control) fill(control, value);
    else this.#keep(name, value);
    this.commit();
  }

  /** @returns {Record<string, unknown>} */
  exportAll() {
    this.commit();
    return Object.fromEntries(this.#values);
  }

  /** @param {Record<string, unknown>} values */
  restoreAll(values) {
    for (const [name, value] of Object.entries(values)) this.#keep(name, value);
    this.#fillControls();
    this.dispatchEvent(new Event("restored"));
    this.commit();
  }

  /** Stores and announces any change now, without waiting for the typing to pause. */
  commit() {
    this.#suitMode();
    for (const control of this.#controls) {
      if (control.validity.valid && !control.disabled) this.#keep(control.id, valueOf(control));
    }
    for (const side of /** @type {const} */ (["monitor", "receive", "send"])) {
      const now = JSON.stringify(this[side]);
      if (now === this.#last[side]) continue;
      this.#last[side] = now;
      this.dispatchEvent(new Event(side));
    }
    this.dispatchEvent(new Event("changed"));
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  #keep(name, value) {
    if (JSON.stringify(value) === JSON.stringify(this.#values.get(name))) return;
    this.#values.set(name, value);
    store(KEY + name, value);
  }

  /** Bell 202 shows its fixed centre, and has no use for SCAMP's controls. They keep their stored values. */
  #suitMode() {
    const [bell, frequency] = [choice("mode") === BELL202, input("frequency")];
    if (!frequency.disabled && frequency.validity.valid) this.#keep(frequency.id, frequency.value);
    if (bell) frequency.valueAsNumber = BELL202_CENTRE;
    else if (frequency.disabled) fill(frequency, this.#values.get(frequency.id));
    for (const control of this.#controls) if (SCAMP_ONLY.includes(control.id)) control.disabled = bell;
    byId("message", HTMLTextAreaElement).autocapitalize = bell ? "off" : "characters";
  }

  #fillControls() {
    for (const control of this.#controls) {
      fill(control, this.#values.get(control.id));
      this.#values.set(control.id, valueOf(control));
    }
  }
}

/**
 * @param {Control} control
 * @returns {string | boolean}
 */
function valueOf(control) {
  return "checked" in control && control.type === "checkbox" ? control.checked : control.value;
}

/**
 * Ignores a value that the control cannot hold.
 * @param {Control} control
 * @param {unknown} value
 */
function fill(control, value) {
  const was = valueOf(control);
  if (typeof value !== typeof was) return;
  const property = typeof was === "boolean" ? "checked" : "value";
  Object.assign(control, { [property]: value });
  if (valueOf(control) !== value || !control.validity.valid) Object.assign(control, { [property]: was });
}
