// The controls that set up the receiver and the transmitter. Go checks their values.
/** @import { Notch, ReceiveSettings, SendSettings, Tuning } from "./types.js" */
import { byId } from "./dom.js";

const NOTCH_WIDTH = 50; // Hz
const TYPING_PAUSE = 500; // ms; "1" and "15" on the way to "1500" are not settings

/** @param {string} id */
const input = (id) => byId(id, HTMLInputElement);

/** Fires "receive" and "send" when the settings of that name have changed. */
export class Settings extends EventTarget {
  #mode = byId("mode", HTMLSelectElement);
  #agc = byId("agc", HTMLSelectElement);
  #frequency = input("frequency");
  #notches = byId("notches", HTMLElement);
  #last = { receive: "", send: "" };
  #typing = 0;

  constructor() {
    super();
    this.commit();
    document.addEventListener("change", () => this.commit());
    document.addEventListener("input", () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.commit(), TYPING_PAUSE);
    });
    byId("add-notch", HTMLElement).addEventListener("click", () => {
      // Clear of the tuned signal, which a new notch must not wipe out.
      this.addNotch((this.#frequency.valueAsNumber || 1000) + 300).focus();
    });
  }

  /** @returns {Tuning} */
  get tuning() {
    return { mode: this.#mode.value, frequency: this.#frequency.valueAsNumber };
  }

  /** @returns {ReceiveSettings} */
  get receive() {
    return {
      ...this.tuning,
      agc: this.#agc.value,
      notches: [...this.#notches.children].map(readNotch),
      autoNotch: input("auto-notch").checked,
      accents: input("accents").checked,
    };
  }

  /** @returns {SendSettings} */
  get send() {
    return {
      ...this.tuning,
      repeat: input("repeat").valueAsNumber,
      resync: Number(input("resync").value),
      volume: input("volume").valueAsNumber,
      leadIn: input("lead-in").valueAsNumber,
      timeOut: input("time-out").valueAsNumber,
    };
  }

  /** @param {number} frequency Hz; brought within the control's range */
  tune(frequency) {
    const { min, max } = this.#frequency;
    this.#frequency.valueAsNumber = Math.min(Math.max(Math.round(frequency), Number(min)), Number(max));
    this.commit();
  }

  /**
   * @param {number} frequency Hz
   * @returns {HTMLInputElement} the field that holds it
   */
  addNotch(frequency) {
    const row = /** @type {Element} */ (byId("notch-row", HTMLTemplateElement).content.children[0].cloneNode(true));
    const [centre, width] = row.querySelectorAll("input");
    centre.valueAsNumber = Math.round(frequency);
    width.valueAsNumber = NOTCH_WIDTH;
    row.querySelector("button")?.addEventListener("click", () => {
      row.remove();
      byId("add-notch", HTMLElement).focus();
      this.commit();
    });
    this.#notches.append(row);
    this.commit();
    return centre;
  }

  /** Announces any change now, without waiting for the typing to pause. */
  commit() {
    for (const side of /** @type {const} */ (["receive", "send"])) {
      const now = JSON.stringify(this[side]);
      if (now === this.#last[side]) continue;
      this.#last[side] = now;
      this.dispatchEvent(new Event(side));
    }
  }
}

/**
 * @param {Element} row
 * @returns {Notch}
 */
function readNotch(row) {
  const [centre, width] = row.querySelectorAll("input");
  return { frequency: centre.valueAsNumber, width: width.valueAsNumber };
}
