// The station being worked: its call and report beside the message box, kept in step with the
// logbook's new entry, and the values that macros draw on.
/** @import { Entry } from "./types.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Transcript } from "./transcript.js" */
import { byId, onClick, setText } from "./dom.js";
import { counted, utc } from "./format.js";
import { mountLogbook } from "./logbook/index.js";
import { attempt } from "./notices.js";

/** @param {string} id */
const field = (id) => byId(id, HTMLInputElement);

const call = field("their-call");
const report = field("their-report");
const note = byId("worked", HTMLElement);

export class Contact {
  #name = "";
  /** @type {number | undefined} dB, of the last over copied */
  #snr;

  /** @param {{ settings: Settings, transcript: Transcript, module: Promise<WebAssembly.Module> }} parts */
  constructor({ settings, transcript, module }) {
    this.logbook = mountLogbook(byId("logbook", HTMLElement), {
      module,
      ownCall: () => field("my-call").value.trim().toUpperCase(),
      onEntry: (entry) => {
        const emptied = call.value !== "" && entry.call === "" && entry.rstSent === "";
        if (emptied) this.#give(report.defaultValue);
        else report.value = entry.rstSent;
        [call.value, this.#name] = [entry.call, entry.name];
        this.#lookUp();
      },
    });
    this.#give(report.value);
    const follow = () => this.logbook.prefill(settings.tuning);
    settings.addEventListener("send", follow);
    follow();
    call.addEventListener("input", () => this.#work(call.value));
    report.addEventListener("input", () => this.#give(report.value));
    transcript.onPick = (kind, word, { mode, frequency }) => {
      if (kind === "report") return this.#take(word.replaceAll("N", "9"));
      call.value = word;
      this.logbook.prefill({ mode, frequency: Math.round(frequency) });
      this.#work(word);
    };
    onClick("log-it", attempt(() => this.#log()));
  }

  /** @returns {Record<string, string>} */
  get fields() {
    return {
      MYCALL: field("my-call").value.toUpperCase(),
      MYNAME: field("my-name").value,
      MYQTH: field("my-qth").value,
      CALL: call.value.toUpperCase(),
      RST: report.value,
      NAME: this.#name,
      SNR: this.#snr === undefined ? "" : String(Math.round(this.#snr)),
      TIME: `${utc(Date.now()).slice(0, 5).replace(":", "")}Z`,
    };
  }

  /** @param {Entry} entry an over from the tuned receiver */
  hear(entry) {
    this.#snr = entry.snr;
  }

  /** @param {string} sign */
  #work(sign) {
    this.logbook.prefill({ call: sign.trim().toUpperCase() });
    this.#lookUp();
  }

  /** @param {string} rstSent */
  #give(rstSent) {
    report.value = rstSent;
    this.logbook.prefill({ rstSent });
  }

  /** @param {string} rstReceived */
  #take(rstReceived) {
    this.logbook.prefill({ rstReceived });
    setText(note, `Their report for you: ${rstReceived}.`);
  }

  async #lookUp() {
    const sign = call.value;
    setText(note, "");
    if (!sign.trim()) return;
    // The logbook says for itself if it cannot be read.
    const { count } = await this.logbook.workedBefore(sign).catch(() => ({ count: 0 }));
    if (count > 0 && call.value === sign) setText(note, `Worked before: ${counted(count, "contact")}.`);
  }

  async #log() {
    const { saved, message } = await this.logbook.save();
    if (!saved) throw new Error(message);
    setText(note, message);
  }
}
