// The choice of sound input and output. A chosen device that is away stays chosen, so audio
// never moves to another one unasked.
/** @import { Settings } from "./settings.js" */
import { byId } from "./dom.js";
import { isObject } from "./storage.js";

const POLL = 500; // ms; not every system announces a change of devices
const STALE = 12000; // ms for which Chromium reuses a lost device's stream, which the system has moved to the speaker

/** @typedef {AudioContext & { sinkId?: unknown, setSinkId?: (id: string) => Promise<void> }} Routable */

/** Fires "change" when the operator chooses, and "lost" when the chosen device goes away. */
export class DeviceChoice extends EventTarget {
  /** "" for the system's default */
  id = "";
  #name = "";
  #present = true;
  #lostAt = -Infinity;
  #shown = "";
  #select;
  #kind;

  /**
   * @param {"input" | "output"} kind
   * @param {Settings} settings
   * @param {string} [id] of its select
   */
  constructor(kind, settings, id = `${kind}-device`) {
    super();
    this.#kind = kind;
    this.#select = byId(id, HTMLSelectElement);
    const recall = () => {
      const stored = settings.get(this.#select.id);
      const was = this.id;
      [this.id, this.#name] = isObject(stored) ? [String(stored.id), String(stored.name)] : ["", ""];
      if (this.id !== was) this.dispatchEvent(new Event("change"));
      this.list();
    };
    this.#select.addEventListener("change", () => {
      settings.set(this.#select.id, { id: this.#select.value, name: this.#select.selectedOptions[0].text });
      recall();
    });
    settings.addEventListener("restored", recall);
    navigator.mediaDevices?.addEventListener("devicechange", () => this.list());
    setInterval(() => this.id && this.list(), POLL);
    recall();
  }

  /** Brings the list up to date. Browsers name devices only once the microphone is allowed. */
  async list() {
    const all = (await navigator.mediaDevices?.enumerateDevices().catch(() => [])) ?? [];
    const devices = all.filter(({ kind, deviceId }) => kind === `audio${this.#kind}` && !["", "default", "communications"].includes(deviceId));
    const wasPresent = this.#present;
    this.#present = !this.id || devices.some(({ deviceId }) => deviceId === this.id);
    const options = [["System default", ""], ...devices.map(({ label, deviceId }) => [label || "Unnamed device", deviceId])];
    if (!this.#present) options.push([`${this.#name} (not found)`, this.id]);
    if (this.#shown !== JSON.stringify([options, this.id])) {
      this.#shown = JSON.stringify([options, this.id]);
      this.#select.replaceChildren(...options.map(([text, value]) => new Option(text, value, false, value === this.id)));
    }
    if (wasPresent && !this.#present) {
      this.#lostAt = performance.now();
      this.dispatchEvent(new Event("lost"));
    }
  }

  /** @returns {Error} */
  missing() {
    return new Error(`the sound ${this.#kind} "${this.#name}" is not found: plug it in and press Listen, or choose another under Settings`);
  }

  /**
   * Connects a context to the chosen output, or throws.
   * @param {Routable} context
   */
  async route(context) {
    if (this.id) await this.list();
    if (this.id && !this.#present) throw this.missing();
    const wait = Math.ceil((this.#lostAt + STALE - performance.now()) / 1000);
    if (this.id && wait > 0) throw new Error(`a sound output was unplugged a moment ago: try again in ${wait} s`);
    if ((context.sinkId ?? "") === this.id) return;
    if (!context.setSinkId) throw new Error("this browser cannot choose a sound output: choose System default under Settings");
    await context.setSinkId(this.id).catch(() => Promise.reject(this.missing()));
  }
}
