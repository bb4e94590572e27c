// One over in the transcript. Its text only ever goes into text nodes.
/** @import { Entry } from "./types.js" */
import { isCall, isReport, pieces } from "./calls.js";
import { download, make, setText } from "./dom.js";
import { counted, day, decibels, utc } from "./format.js";

const LOST = "\ufffd";

/**
 * @param {Entry} entry
 * @param {boolean} dated
 * @returns {string}
 */
export function heading({ time, origin, sent, frequency, mode, snr, dialect, note }, dated) {
  return [
    origin ?? (dated ? `${day(time)} ${utc(time)}` : utc(time)),
    sent && "sent",
    `${Math.round(frequency)} Hz`,
    mode,
    snr !== undefined && decibels(snr),
    dialect === "fldigi" && "fldigi dialect",
    note,
  ].filter(Boolean).join(" · ");
}

export class OverView {
  #heading = make("header");
  #text = make("p");
  #saver = make("button", { type: "button", className: "quiet" });
  /** @type {string[]} what each child of #text shows */
  #drawn = [];
  element = make("article", { className: "over" }, this.#heading, this.#text);

  /** @param {Entry} entry */
  constructor(entry) {
    this.entry = entry;
    this.element.classList.toggle("sent", entry.sent);
    this.#saver.addEventListener("click", () => {
      download(`scamp-${day(entry.time)}-${utc(entry.time).replace(/\D/g, "")}.bin`, new Blob([Uint8Array.from(entry.bytes)]));
    });
  }

  /** @param {boolean} live */
  draw(live) {
    const { text, bytes, time } = this.entry;
    this.element.classList.toggle("live", live);
    setText(this.#heading, heading({ ...this.entry, note: live ? undefined : this.entry.note }, day(time) !== day(Date.now())));
    this.#drawText();
    // Plain text has data words too, for characters such as $.
    const lost = text.split(LOST).length - 1;
    if (live || bytes.length === 0 || bytes.length < (text.length - lost) / 2) return this.#saver.remove();
    setText(this.#saver, `Save ${counted(bytes.length, "byte")}${lost ? `, with ${lost} lost` : ""}`);
    this.element.append(this.#saver);
  }

  /** Redraws from the first word that has changed, so that a selection or a click is not disturbed. */
  #drawText() {
    const doubtful = new Set(this.entry.doubtful);
    const words = pieces(this.entry.text);
    let offset = 0;
    words.forEach((word, i) => {
      const doubts = doubtful.size > 0 ? word.split("").map((_, k) => doubtful.has(offset + k)) : [];
      const key = doubts.includes(true) ? `${word} ${doubts}` : word;
      offset += word.length;
      if (this.#drawn[i] === key) return;
      this.#keep(i);
      this.#drawn.push(key);
      this.#text.append(this.#wordNode(word, doubts));
    });
    this.#keep(words.length);
  }

  /** @param {number} count of words */
  #keep(count) {
    for (; this.#drawn.length > count; this.#drawn.pop()) this.#text.lastChild?.remove();
  }

  /**
   * @param {string} word
   * @param {boolean[]} doubts by offset
   * @returns {Node}
   */
  #wordNode(word, doubts) {
    const field = this.entry.sent ? "" : isCall(word) ? "call" : isReport(word) ? "report" : "";
    if (!doubts.includes(true) && !field) return new Text(word);
    const parts = [...word.matchAll(/./gsu)].map(({ 0: character, index }) =>
      doubts[index] ? make("span", { className: "doubtful", title: character === LOST ? "Lost" : "Doubtful" }, character) : character,
    );
    const node = make("span", {}, ...parts);
    node.normalize();
    if (!field) return node;
    node.dataset.field = field;
    return Object.assign(node, { role: "button", tabIndex: -1, title: `Put this ${field} in the log` });
  }
}
