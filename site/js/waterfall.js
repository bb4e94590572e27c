// The waterfall as a tuning control: its scale, its markers, and clicks and keys on it.
/** @import { Modem, Notch } from "./types.js" */
/** @import { Settings } from "./settings.js" */
import { byId } from "./dom.js";
import { Traces } from "./traces.js";

const TICK = 100; // Hz
const LABEL = 500; // Hz
/** @type {Record<string, number | undefined>} Hz */
const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -50, PageUp: 50 };

export class Waterfall {
  #element = byId("waterfall", HTMLElement);
  #tuned = byId("tuned", HTMLElement);
  #traces;
  #span;
  #cell;

  /**
   * @param {Modem["waterfall"]} shape
   * @param {Settings} settings
   */
  constructor({ columns, span }, settings) {
    this.#span = span;
    this.#cell = span / columns;
    this.#traces = new Traces(byId("traces", HTMLCanvasElement), columns);
    this.#drawScale();
    Object.assign(this.#element, { ariaValueMin: "0", ariaValueMax: String(span) });
    this.#element.addEventListener("click", (click) => {
      const frequency = this.#frequencyAt(click.clientX);
      if (click.shiftKey) settings.addNotch(frequency);
      else settings.tune(frequency);
    });
    this.#element.addEventListener("keydown", (key) => {
      const step = KEY_STEPS[key.key];
      if (step === undefined) return;
      key.preventDefault();
      settings.tune((settings.tuning.frequency || 0) + step * (key.shiftKey ? 10 : 1));
    });
  }

  /** Wipes the picture for a new input. */
  restart() {
    byId("waterfall-hint", HTMLElement).hidden = true;
    this.#traces.clear();
  }

  /** @param {Uint8Array} rows */
  add(rows) {
    this.#traces.add(rows);
  }

  /**
   * @param {number} frequency Hz
   * @param {number} bandwidth Hz
   * @param {Notch[]} notches
   */
  mark(frequency, bandwidth, notches) {
    this.#place(this.#tuned, frequency, bandwidth);
    Object.assign(this.#element, { ariaValueNow: String(frequency), ariaValueText: `${frequency} Hz` });
    const marks = notches.map((notch) => {
      const mark = Object.assign(document.createElement("div"), { className: "notch" });
      return this.#place(mark, notch.frequency, notch.width);
    });
    byId("notch-marks", HTMLElement).replaceChildren(...marks);
  }

  #drawScale() {
    const scale = byId("scale", HTMLElement);
    for (let hz = TICK; hz < this.#span; hz += TICK) {
      const tick = Object.assign(document.createElement("span"), { textContent: hz % LABEL ? "" : String(hz) });
      scale.append(this.#place(tick, hz, 0));
    }
  }

  /**
   * The first cell is centred on 0 Hz, so the left edge is half a cell below that.
   * @param {HTMLElement} element
   * @param {number} frequency Hz
   * @param {number} width Hz
   * @returns {HTMLElement} element
   */
  #place(element, frequency, width) {
    element.style.setProperty("--at", String((frequency + this.#cell / 2) / this.#span));
    element.style.setProperty("--span", String(width / this.#span));
    return element;
  }

  /**
   * @param {number} clientX
   * @returns {number} Hz
   */
  #frequencyAt(clientX) {
    const { left, width } = this.#element.getBoundingClientRect();
    return ((clientX - left) / width) * this.#span - this.#cell / 2;
  }
}
