// The page on a real sound path, both ways.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startBrowser, visit } from "./support/browser.js";
import { decode, encode, eventually, needsRecordings, recording, run, scratch } from "./support/environment.js";
import { RATE, startPulse } from "./support/pulse.js";
import { startServer } from "./support/servers.js";

const FAST = { mode: "fsk-fast", frequency: 1500 };

let server, pulse, browser;
before(async () => {
  server = await startServer();
  pulse = await startPulse();
  // Sound needs a click first, as it does for a visitor.
  browser = await startBrowser({ pulse, args: ["--autoplay-policy=document-user-activation-required"] });
});
after(async () => {
  server?.stop();
  await browser?.close();
  await pulse?.stop();
});

/** A loaded machine can drop real-time audio at any moment, so a test gets three tries. Each miss is reported. */
function soundTest(name, body, options = {}) {
  test(name, options, async (t) => {
    for (let tries = 1; ; tries++) {
      const cleanups = [];
      try {
        return await body({ after: (cleanup) => cleanups.push(cleanup) });
      } catch (error) {
        if (tries === 3) throw error;
        t.diagnostic(`try ${tries} failed: ${error.message}`);
      } finally {
        for (const cleanup of cleanups.reverse()) await cleanup();
      }
    }
  });
}

async function listening(t, tuning, prepare) {
  const operator = await visit(t, browser, server.url, { permissions: ["microphone"], prepare });
  await operator.tune(tuning);
  await operator.press("Listen");
  await operator.says(/Listening/);
  await operator.page.locator("#level-text").getByText("silent").waitFor();
  return operator;
}

/** Opens the page with its loudspeaker being recorded. */
async function sending(t, tuning) {
  const operator = await visit(t, browser, server.url);
  await operator.tune(tuning);
  const recorder = await pulse.record();
  t.after(recorder.stop);
  const sounding = (sample) => Math.abs(sample) > 0.01;
  const seconds = (samples) => samples / 2 / RATE;
  const air = {
    now: () => seconds(recorder.samples().length),
    began: () => seconds(recorder.samples().findIndex(sounding)),
    ended: () => seconds(recorder.samples().findLastIndex(sounding)),
    lasts: (least) => eventually(() => assert.ok(air.ended() - air.began() > least)),
    fallsSilent: () => eventually(() => assert.ok(air.began() > 0 && air.now() - air.ended() > 1)),
    /** Decodes one side: 1 is the left, 2 the right. */
    copy(side = 1) {
      const [raw, wav] = [join(scratch, "air.f32"), join(scratch, "air.wav")];
      writeFileSync(raw, recorder.samples());
      run("sox", "-r", RATE, "-c", 2, raw, wav, "remix", side);
      return decode(wav, tuning);
    },
  };
  return { operator, air };
}

soundTest("an fldigi recording is copied from the microphone", async (t) => {
  const signal = recording("fldigi/fsk.wav");
  const operator = await listening(t, signal);
  await pulse.play(signal.path);
  await operator.copies(signal.text);
}, needsRecordings);

soundTest("a radio on the right channel is copied after a click on its trace, while the page is blocked", async (t) => {
  const text = "RIGHT SIDE ONLY 73";
  const wav = join(scratch, "right.wav");
  run("sox", encode("mono.wav", { ...FAST, text }), wav, "remix", 0, 1);
  const operator = await listening(t, { ...FAST, frequency: 800 });
  await operator.clickWaterfall(FAST.frequency);
  // A synchronous request holds the main thread for the whole over.
  await operator.page.route("**/slow", (route) => pulse.play(wav).then(() => route.fulfill({ body: "" })));
  await operator.page.evaluate(() => {
    const request = new XMLHttpRequest();
    request.open("GET", "slow", false);
    request.send();
  });
  await operator.copies(text);
  await operator.press("Listen");
  await operator.says(/Press Listen/);
});

soundTest("listening resumes when a lost input comes back", async (t) => {
  // The sound server would only move the stream elsewhere, so the browser's two events are scripted.
  const keepTrack = (page) =>
    page.addInitScript(() => {
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));
    });
  const operator = await listening(t, FAST, keepTrack);
  await operator.page.evaluate(() => window.stream.getTracks()[0].dispatchEvent(new Event("ended")));
  await operator.complains(/sound input has gone/);
  await operator.page.evaluate(() => navigator.mediaDevices.dispatchEvent(new Event("devicechange")));
  await operator.complains(/^$/);
  await operator.page.locator("#level-text").getByText("silent").waitFor();
  await pulse.play(encode("back.wav", { ...FAST, text: "BACK AGAIN" }));
  await operator.copies("BACK AGAIN");
});

soundTest("the first Send is heard in full, on both channels", async (t) => {
  const { operator, air } = await sending(t, { mode: "fsk", frequency: 1200 });
  await operator.message.fill("CQ de N0CALL k");
  await operator.press("Send");
  await air.fallsSilent();
  assert.equal(air.copy(1), "CQ DE N0CALL K");
  assert.equal(air.copy(2), "CQ DE N0CALL K");
  await operator.onAir.waitFor({ state: "hidden" });
  assert.equal(await operator.message.inputValue(), "");
});

soundTest("text typed during an over is sent as it comes, with its corrections", async (t) => {
  const { operator, air } = await sending(t, FAST);
  const sent = (text) => eventually(async () => assert.equal(await operator.page.locator("#sent").textContent(), text));
  await operator.page.getByLabel("Stay on air").check();
  await operator.message.fill("HELLO");
  await operator.press("Send");
  await sent("HELLO");
  await air.lasts(4);
  await operator.page.keyboard.type(" ON");
  await sent("HELLO ON");
  await operator.page.keyboard.press("Backspace");
  await operator.page.keyboard.type("M 73");
  await operator.page.getByLabel("Stay on air").uncheck();
  await air.fallsSilent();
  assert.equal(air.copy(), "HELLO OM 73");
});

for (const [name, halt] of [
  ["Stop", (operator) => operator.press("Stop")],
  ["Escape", (operator) => operator.page.keyboard.press("Escape")],
]) {
  soundTest(`${name} cuts the sound at once, keeps the message, and the next over is clean`, async (t) => {
    const { operator, air } = await sending(t, FAST);
    const text = "A LONG MESSAGE ".repeat(20);
    await operator.message.fill(text);
    await operator.press("Send");
    await air.lasts(0.2);
    await halt(operator);
    await operator.onAir.waitFor({ state: "hidden" });
    const halted = air.now();
    await air.fallsSilent();
    assert.ok(air.ended() - halted < 1, `the sound went on for ${air.ended() - halted} s`);
    assert.equal(await operator.message.inputValue(), text);

    const quiet = air.ended() - air.began();
    await operator.message.fill("AGAIN");
    await operator.press("Send");
    await air.lasts(quiet + 1);
    await air.fallsSilent();
    assert.match(air.copy(), /(^|\n)AGAIN$/);
  });
}

soundTest("the time-out ends a forgotten over", async (t) => {
  const { operator, air } = await sending(t, FAST);
  await operator.page.getByLabel("Time-out").fill("5");
  await operator.page.getByLabel("Stay on air").check();
  await operator.press("Send");
  await operator.complains(/time-out ended this over/);
  await air.fallsSilent();
  assert.ok(Math.abs(air.ended() - air.began() - 5) < 0.7, `the over lasted ${air.ended() - air.began()} s`);
  assert.ok(await operator.onAir.isHidden());
});

soundTest("Try it is heard as well as seen", async (t) => {
  const { operator, air } = await sending(t, FAST);
  await operator.press("Try it");
  await air.lasts(5);
  await operator.press("Stop");
  await air.fallsSilent();
  assert.match(air.copy(), /^CQ DE N0CALL/);
});
