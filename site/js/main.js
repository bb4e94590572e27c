// Puts the parts together, and connects the buttons and keys to them.
import { Composer } from "./composer.js";
import { byId } from "./dom.js";
import { messageOf } from "./errors.js";
import { compileModem, startModem } from "./modem.js";
import { attempt, showActivity, showFault } from "./notices.js";
import { Receiver } from "./receiver.js";
import { Settings } from "./settings.js";
import { Sources } from "./sources.js";
import { Speaker } from "./speaker.js";
import { Waterfall } from "./waterfall.js";

/** @typedef {{ composer: Composer, sources: Sources, speaker: Speaker }} Station */

const settings = new Settings();
const loading = assemble().catch((error) => {
  showActivity("The modem is not running.");
  throw new Error(`the modem would not load: ${messageOf(error)}`);
});
loading.catch(showFault);

/** @returns {Promise<Station>} */
async function assemble() {
  const module = await compileModem();
  const receiver = new Receiver(module, showFault);
  const modem = await startModem(module, (error) => {
    showFault(error);
    speaker.stop();
  });
  const speaker = new Speaker(modem);
  const waterfall = new Waterfall(modem.waterfall, settings);
  const parts = { modem, receiver, settings, speaker, waterfall };
  const sources = new Sources(parts);
  const retune = attempt(() => {
    const { receive } = settings;
    waterfall.mark(receive.frequency, modem.bandwidth(receive), receive.notches);
    sources.retune();
  });
  settings.addEventListener("receive", retune);
  await retune();
  return { composer: new Composer(parts), sources, speaker };
}

/**
 * Makes a handler that waits for the modem, so that an early click is not lost.
 * @param {(station: Station) => unknown} action
 * @returns {() => Promise<void>}
 */
function whenReady(action) {
  const run = attempt(async () => action(await loading));
  return () => {
    settings.commit();
    return run();
  };
}

const send = whenReady(({ composer, sources }) => {
  sources.stop("demo");
  return composer.send();
});

const stop = whenReady(({ sources, speaker }) => {
  speaker.stop();
  sources.stop("demo", "recording");
});

const clicks = {
  listen: whenReady(({ sources }) => sources.toggleListening()),
  try: whenReady(({ composer, sources }) => composer.onAir || sources.demonstrate()),
  save: whenReady(({ composer }) => composer.save()),
  send,
  stop,
};
for (const [id, handler] of Object.entries(clicks)) byId(id, HTMLElement).addEventListener("click", handler);

/** @param {File | undefined} file */
function open(file) {
  if (file) whenReady(({ sources }) => sources.open(file))();
}

const chooser = byId("recording", HTMLInputElement);
chooser.addEventListener("change", () => {
  open(chooser.files?.[0]);
  chooser.value = ""; // or choosing the same file again would be no change
});

// A dropped file would otherwise replace the page, and the log with it.
addEventListener("dragover", (drag) => drag.dataTransfer?.types.includes("Files") && drag.preventDefault());
addEventListener("drop", (drop) => {
  const file = drop.dataTransfer?.files[0];
  if (file) drop.preventDefault();
  open(file);
});

addEventListener("keydown", (key) => {
  if (key.key === "Escape") stop();
  if (key.key === "Enter" && (key.ctrlKey || key.metaKey)) send();
});
addEventListener("pagehide", stop);
