// The boxes of one contact. The new entry and the contact being edited each have a set.
/** @import { Form } from "./types.js" */
import { make } from "./elements.js";

/** ADIF name, label, and what an empty box shows. The style sheet places them by name. */
const BOXES = [
  ["CALL", "Call sign", ""],
  ["RST_SENT", "Report sent", ""],
  ["RST_RCVD", "Report received", ""],
  ["NAME", "Name", ""],
  ["GRIDSQUARE", "Locator", ""],
  ["QSO_DATE", "Date", "today"],
  ["TIME_ON", "Time UTC", "now"],
  ["FREQ", "Dial MHz", ""],
  ["BAND", "Band", "auto"],
  ["MODE", "Worked in", ""],
  ["COMMENT", "Notes", ""],
];

const PROSE = ["NAME", "COMMENT"];

export class ContactForm {
  /** @type {Map<string, HTMLInputElement>} */
  #boxes = new Map();
  element;

  /**
   * @param {string} name
   * @param {() => unknown} submit
   * @param {Form} [labels] that differ from the usual
   */
  constructor(name, submit, labels = {}) {
    this.element = make("form", { class: "logbook-form", "aria-label": name, autocomplete: "off" });
    for (const [field, label, placeholder] of BOXES) {
      const box = make("input", { type: "text", name: field, spellcheck: "false" });
      if (placeholder) box.placeholder = placeholder;
      if (!PROSE.includes(field)) box.setAttribute("autocapitalize", "characters");
      if (field === "FREQ") box.inputMode = "decimal";
      box.addEventListener("input", () => box.removeAttribute("aria-invalid"));
      this.#boxes.set(field, box);
      this.element.append(make("label", { "data-field": field }, make("span", {}, labels[field] ?? label), box));
    }
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      submit();
    });
  }

  /** @returns {Form} */
  get values() {
    return Object.fromEntries([...this.#boxes].map(([field, box]) => [field, box.value]));
  }

  /** @param {Partial<Form>} values boxes that it does not name are left alone */
  fill(values) {
    for (const [field, box] of this.#boxes) {
      const value = values[field];
      if (value === undefined || value === box.value) continue;
      box.value = value;
      box.removeAttribute("aria-invalid");
    }
  }

  focus() {
    this.#boxes.get("CALL")?.focus();
  }

  /** @param {string} field that the log refused */
  pointAt(field) {
    this.#boxes.get(field)?.setAttribute("aria-invalid", "true");
    this.#boxes.get(field)?.focus();
  }
}
