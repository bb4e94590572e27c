// Everything that the page keeps, as one file.
/** @import { Contact } from "./contact.js" */
/** @import { Settings } from "./settings.js" */
/** @import { Transcript } from "./transcript.js" */
import { byId, download, setText } from "./dom.js";
import { counted, day } from "./format.js";
import { isObject, VERSION } from "./storage.js";

const FORMAT = "scamp-backup";
const LARGEST = 200 * 2 ** 20; // bytes

/** @typedef {{ settings: Settings, transcript: Transcript, logbook: Contact["logbook"] }} Kept */

/** @param {Kept} kept */
export async function saveBackup({ settings, transcript, logbook }) {
  const backup = { format: FORMAT, version: VERSION, settings: settings.exportAll(), transcript: transcript.exportAll(), logbook: undefined };
  const save = (/** @type {object} */ content) => download(`scamp-backup-${day(Date.now())}.json`, new Blob([JSON.stringify(content)], { type: "application/json" }));
  try {
    save({ ...backup, logbook: await logbook.exportAll() });
  } catch (error) {
    save(backup);
    throw new Error("the backup has everything but the log, which could not be read", { cause: error });
  }
}

/**
 * Replaces the settings and macros. Overs and contacts are added to those already here.
 * @param {Kept} kept
 * @param {File} file
 */
export async function restoreBackup({ settings, transcript, logbook }, file) {
  const outcome = byId("restored", HTMLElement);
  setText(outcome, "");
  const backup = await read(file);
  const { added } = backup.logbook ? await logbook.restoreAll(/** @type {any} */ (backup.logbook)) : { added: 0 };
  settings.restoreAll(backup.settings);
  transcript.restoreAll(backup.transcript);
  setText(outcome, `Restored the settings, macros and conversation, and added ${counted(added, "contact")} to the log.`);
}

/**
 * @param {File} file
 * @returns {Promise<{ settings: Record<string, unknown>, transcript: unknown[], logbook: unknown }>}
 */
async function read(file) {
  if (file.size > LARGEST) throw new Error(`${file.name} is over 200 MB, which is the limit for a backup`);
  const backup = await file.text().then(JSON.parse).catch(() => undefined);
  if (!isObject(backup) || backup.format !== FORMAT) throw new Error(`${file.name} is not a backup of this page, or it is damaged`);
  const { version, settings, transcript, logbook } = backup;
  if (Number(version) > VERSION) throw new Error(`${file.name} is from a later version of this page: update the page first`);
  if (!isObject(settings) || !Array.isArray(transcript)) throw new Error(`${file.name} is damaged: its settings or its conversation are missing`);
  return { settings, transcript, logbook };
}
