// The message box: sending it, following the over, and saving it as a file.
/** @import { Modem, Progress } from "./types.js" */
/** @import { Receiver } from "./receiver.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Speaker } from "./speaker.js" */
import { byId, download, setText } from "./dom.js";
import { messageOf } from "./errors.js";
import { duration } from "./format.js";

const SHOWN = 120; // characters on each side of the one going out

const box = byId("message", HTMLTextAreaElement);
const hold = byId("hold", HTMLInputElement);
const airTime = byId("air-time", HTMLElement);
const caution = byId("unsendable", HTMLElement);

export class Composer {
  onAir = false;
  #modem;
  #settings;
  #speaker;
  #receiver;

  /** @param {{ modem: Modem, settings: Settings, speaker: Speaker, receiver: Receiver }} parts */
  constructor({ modem, settings, speaker, receiver }) {
    this.#modem = modem;
    this.#settings = settings;
    this.#speaker = speaker;
    this.#receiver = receiver;
    box.addEventListener("input", () => {
      modem.edit(box.value);
      this.#preview();
    });
    hold.addEventListener("change", () => modem.hold(hold.checked));
    settings.addEventListener("send", () => this.#preview());
    this.#preview();
  }

  /** Resolves when the over has ended. */
  async send() {
    if (this.onAir) return;
    this.#showOnAir(true);
    // What is typed while the output wakes goes too, so the box is read as late as can be.
    const playing = this.#speaker.play(
      (tail, report) => this.#modem.send(this.#settings.send, box.value, hold.checked, tail, report),
      showProgress,
    );
    const last = await playing.finally(() => this.#showOnAir(false));
    if (last?.error) throw new Error(last.error);
    if (last?.timedOut) throw new Error(`the time-out ended this over after ${duration(last.elapsed ?? 0)}`);
    // The box keeps whatever did not go: everything after Stop, or what came too late.
    if (last) box.value = last.waiting ?? "";
    this.#preview();
  }

  async save() {
    const settings = this.#settings.send;
    download(`scamp-${settings.mode}-${settings.frequency}Hz.wav`, await this.#receiver.render(settings, box.value));
  }

  /** @param {boolean} onAir */
  #showOnAir(onAir) {
    this.onAir = onAir;
    showProgress({ done: false });
    byId("on-air", HTMLElement).hidden = !onAir;
    byId("outgoing", HTMLElement).hidden = !onAir;
    byId("stop", HTMLElement).classList.toggle("armed", onAir);
    byId("send", HTMLButtonElement).disabled = onAir;
    byId("try", HTMLButtonElement).disabled = onAir;
    if (onAir) box.focus({ preventScroll: true });
    this.#preview();
  }

  #preview() {
    let draft = { unsendable: "", seconds: 0 };
    let warning = "";
    try {
      if (box.value) draft = this.#modem.preview(this.#settings.send, box.value);
      if (draft.unsendable) warning = `These cannot be sent, and will be left out: ${draft.unsendable}`;
    } catch (error) {
      warning = `Cannot be sent: ${messageOf(error)}.`;
    }
    setText(caution, warning);
    if (!this.onAir) setText(airTime, draft.seconds ? `Takes ${duration(draft.seconds)}` : "");
  }
}

/** @param {Progress} progress */
function showProgress({ sent = "", waiting = "", elapsed = 0 }) {
  setText(byId("sent", HTMLElement), sent.slice(-SHOWN).replaceAll("\n", " "));
  setText(byId("queued", HTMLElement), waiting.slice(0, SHOWN).replaceAll("\n", " "));
  setText(airTime, duration(elapsed));
}
