// The log of received overs. Their text only ever goes into text nodes.
/** @import { Over, ReceiverEvent } from "./types.js" */
import { byId, setText } from "./dom.js";
import { decibels } from "./format.js";

/** @typedef {{ element: HTMLElement, heading: HTMLElement, text: Text }} Entry */

const log = byId("received", HTMLElement);
byId("clear", HTMLElement).addEventListener("click", () => log.replaceChildren());

/** @type {WeakMap<File, Map<string, HTMLElement>>} the overs of each recording, by moment and text */
const earlierPasses = new WeakMap();

/** Writes the overs of one session into the log. */
export class SessionLog {
  /** How many overs have had any text. */
  copied = 0;
  /** @type {Map<number, Entry>} overs in progress, by ID */
  #open = new Map();
  #when;
  #earlier;

  /**
   * @param {(seconds: number) => string} when names a moment of the input
   * @param {File} [file] if decoded before, overs that come out the same are not listed twice
   */
  constructor(when, file) {
    this.#when = when;
    if (!file) return;
    this.#earlier = earlierPasses.get(file) ?? new Map();
    earlierPasses.set(file, this.#earlier);
  }

  /** @param {ReceiverEvent[]} events */
  add(events) {
    if (events.length === 0) return;
    const following = log.scrollHeight - log.scrollTop - log.clientHeight < 30;
    for (const event of events) this.#apply(event);
    if (following) log.scrollTop = log.scrollHeight;
  }

  close() {
    for (const id of this.#open.keys()) this.#end(id);
  }

  /** @param {ReceiverEvent} event */
  #apply({ kind, over, character }) {
    let entry = this.#open.get(over.id);
    // An over shows from its first character, and again if the log is cleared under it.
    if (kind === "character" && !entry?.element.isConnected) entry = this.#begin(over.id);
    if (!entry) return;
    setText(entry.heading, this.#describe(over));
    if (kind === "character") entry.text.appendData(character);
    if (kind === "erase") entry.text.data = entry.text.data.replace(/.$/su, "");
    if (kind !== "ended") return;
    const key = `${this.#when(over.start)} ${entry.text.data}`;
    this.#earlier?.get(key)?.remove();
    this.#earlier?.set(key, entry.element);
    this.#end(over.id);
  }

  /**
   * @param {number} id
   * @returns {Entry}
   */
  #begin(id) {
    const element = Object.assign(document.createElement("article"), { className: "over live" });
    const heading = element.appendChild(document.createElement("header"));
    const text = element.appendChild(document.createElement("p")).appendChild(new Text());
    log.append(element);
    const entry = { element, heading, text };
    this.#open.set(id, entry);
    this.copied++;
    return entry;
  }

  /** @param {number} id */
  #end(id) {
    this.#open.get(id)?.element.classList.remove("live");
    this.#open.delete(id);
  }

  /**
   * @param {Over} over
   * @returns {string}
   */
  #describe(over) {
    return [this.#when(over.start), `${Math.round(over.frequency)} Hz`, over.mode, decibels(over.snr)].join(" · ");
  }
}
