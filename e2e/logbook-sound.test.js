// A large log is worked on while the page listens on a real sound path.
import { after, before, test } from "node:test";
import { startBrowser, visit } from "./support/browser.js";
import { encode } from "./support/environment.js";
import { largeLog, Logbook, logFile } from "./support/logbook.js";
import { startPulse } from "./support/pulse.js";
import { startFileServer } from "./support/servers.js";

const OVER = { mode: "fsk-fast", frequency: 1500, text: "THIS OVER ARRIVES WHILE 50000 CONTACTS ARE IMPORTED AND SEARCHED" };

let server, pulse, browser;
before(async () => {
  server = await startFileServer("/log/");
  pulse = await startPulse();
  browser = await startBrowser({ pulse });
});
after(async () => {
  server?.stop();
  await browser?.close();
  await pulse?.stop();
});

async function copyDuringImport(t) {
  const [wav, file] = [encode("over.wav", OVER), logFile(largeLog(50_000))];
  const operator = await visit(t, browser, server.url, { permissions: ["microphone"] });
  await operator.tune(OVER);
  await operator.press("Listen");
  await operator.says(/Listening/);
  await operator.page.locator("#level-text").getByText("silent").waitFor(); // audio is flowing
  const log = await Logbook.open(operator.page);

  const played = pulse.play(wav);
  await operator.received.locator("article").first().waitFor();
  await log.chooser.setInputFiles(file);
  await log.counts("50,000 contacts");
  await log.grid.press("End");
  await log.inView("K0AB");
  await log.search.fill("k31415ab");
  await log.lists("K31415AB");
  await played;
  await operator.copies(OVER.text);
}

// A loaded machine can drop real-time audio at any moment, hence three tries. Each miss is reported.
test("an over is copied whole while 50,000 contacts are imported, scrolled and searched", async (t) => {
  for (let tries = 1; ; tries++) {
    const cleanups = [];
    const miss = await copyDuringImport({ after: (cleanup) => cleanups.push(cleanup) }).catch((error) => error);
    for (const cleanup of cleanups) await cleanup();
    if (!miss) return;
    if (tries === 3) throw miss;
    t.diagnostic(`try ${tries} failed: ${miss.message}`);
  }
});
