// Keying a radio, and choosing its sound devices. The serial port is scripted. No test of safety is ever tried again.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { FAST, hearsSilence, listen, soundRig, watchAir } from "./support/air.js";
import { startBrowser, visit } from "./support/browser.js";
import { encode, eventually } from "./support/environment.js";
import { startPulse } from "./support/pulse.js";
import { copyTest } from "./support/retry.js";
import { withoutTrackProcessor } from "./support/scripted-input.js";
import { scriptSerialPort } from "./support/serial.js";

const rig = soundRig();
const GONE = /output "interface" is not found|output has failed/; // whichever the browser tells first
const LOW = { rts: false, dtr: false };

/** A page whose radio is keyed by a line of the scripted port. Each change is timed by the recording of the air. */
async function keyed(t, line, settings = {}) {
  const changes = [];
  const record = (change) => changes.push({ ...change, at: air.now() });
  const { operator, air } = await rig.sending(t, FAST, (page) => scriptSerialPort(page, record));
  await (await operator.setting("PTT")).selectOption(line);
  await operator.page.getByText("Opening a port raises RTS and DTR").waitFor();
  assert.deepEqual(changes, [], "the warning comes before the port is opened");
  await operator.press("Open serial port");
  await operator.page.getByText("A port is open").waitFor();
  await operator.set(settings);
  return { operator, air, changes, lines: () => changes.map(({ rts, dtr }) => ({ rts, dtr })) };
}

for (const line of ["rts", "dtr"]) {
  test(`${line}: both lines are lowered first thing, and PTT brackets the whole over with its delays`, async (t) => {
    const { operator, air, changes, lines } = await keyed(t, line, { "Delay after keying": 1000, "Delay before unkeying": 800 });
    await operator.message.fill("PTT");
    await operator.press("Send");
    await air.fallsSilent();
    await operator.onAir.waitFor({ state: "hidden" });
    await eventually(() => assert.deepEqual(lines(), [{ rts: true, dtr: true }, LOW, { ...LOW, [line]: true }, LOW]));
    const [before, after] = [air.began() - changes[2].at, changes[3].at - air.ended()];
    assert.ok(before > 1 && before < 2.2, `keyed ${before} s before the sound`);
    assert.ok(after > 0.75 && after < 1.8, `unkeyed ${after} s after the sound`);
    assert.equal(air.copy(), "PTT");
  });
}

test("with no delay, PTT still drops only when the last sample has played", async (t) => {
  const { operator, air, changes } = await keyed(t, "rts", { "Delay after keying": 0, "Delay before unkeying": 0 });
  await operator.message.fill("73");
  await operator.press("Send");
  await air.fallsSilent();
  await eventually(() => assert.equal(changes.length, 4));
  assert.ok(changes[2].at < air.began() && changes[3].at > air.ended(), `unkeyed ${changes[3].at - air.ended()} s after the sound`);

  await operator.page.reload();
  await operator.message.fill("AGAIN");
  await operator.press("Send");
  await operator.complains(/No serial port is open/);
  assert.ok(changes.slice(4).every(({ rts, dtr }) => !rts && !dtr), "a reload does not open the port");
});

/** Makes Go panic, by handing it a number where it reads an object. */
const crash = (page) =>
  page.evaluate(() => {
    console.log = console.warn = () => {};
    window.goModem.bandwidth(1);
  });

for (const [name, halt, complaint] of [
  ["Stop", ({ page }) => page.getByRole("button", { name: "Stop" }).click()],
  ["Escape", ({ page }) => page.keyboard.press("Escape")],
  ["a reload", ({ page }) => page.reload()],
  ["closing the tab", ({ page }) => page.close({ runBeforeUnload: true })],
  ["a lost port", ({ page }) => page.evaluate(() => window.port.unplug()), /serial port has gone/],
  ["a crash of the module", ({ page }) => crash(page), /crashed/],
  ["a stalled sound card", ({ page }) => page.evaluate(() => Object.assign(window.sound, { onstatechange: null }).suspend()), /stalled: check the device/],
]) {
  test(`${name} in mid-over drops the audio and PTT`, async (t) => {
    const { operator, air, changes } = await keyed(t, "rts");
    await operator.message.fill("A LONG MESSAGE ".repeat(20));
    await operator.press("Send");
    await air.lasts(0.3);
    assert.equal(changes.at(-1).rts, true);
    await halt(operator);
    const halted = air.now();
    if (complaint) await operator.complains(complaint);
    await air.fallsSilent();
    assert.ok(air.ended() - halted < 0.7, `the sound went on for ${air.ended() - halted} s`);
    await eventually(() => assert.equal(changes.at(-1).rts, false));
    const limit = name.includes("stalled") ? 4 : 0.5; // a stall takes 3 s to tell
    assert.ok(changes.at(-1).at - halted < limit, `PTT stayed up for ${changes.at(-1).at - halted} s`);
  });
}

test("after a stalled sound card, the next over is whole", async (t) => {
  const { operator, air } = await keyed(t, "rts");
  await operator.press("Tune tone");
  await air.lasts(0.3);
  await operator.page.evaluate(() => window.sound.suspend());
  await operator.complains(/stalled/);
  const next = await watchAir(t, rig.pulse, FAST);
  await operator.message.fill("AGAIN");
  await operator.press("Send");
  await next.fallsSilent();
  assert.equal(next.copy(), "AGAIN");
});

test("a second press while the port is still opening does no harm", async (t) => {
  const { operator } = await rig.sending(t, FAST, (page) => scriptSerialPort(page, () => {}));
  await (await operator.setting("PTT")).selectOption("rts");
  await operator.page.evaluate(() => void (window.port.delay = new Promise((resolve) => (window.opened = resolve))));
  await operator.button("Open serial port").dblclick();
  await operator.page.evaluate(() => window.opened());
  await operator.page.getByText("A port is open").waitFor();
  await operator.complains(/^$/);
});

test("an output that is hidden until the microphone is allowed can be used as soon as it is", async (t) => {
  const { operator, air } = await rig.sending(t, FAST);
  const context = operator.page.context();
  await context.grantPermissions(["microphone"]);
  await operator.page.reload();
  await operator.set({ "Sound output": { label: "speaker" } });
  await context.clearPermissions();
  await operator.page.reload();
  await operator.press("Tune tone");
  await operator.complains(/not found: plug it in and press Listen/);
  await context.grantPermissions(["microphone"]);
  await listen(operator);
  await operator.press("Tune tone");
  await air.lasts(0.3);

  await operator.set({ "Sound output": { label: "radio" } });
  await operator.page.evaluate(() => void (AudioContext.prototype.setSinkId = () => Promise.reject(new DOMException("", "NotAllowedError"))));
  await operator.press("Tune tone");
  await operator.complains(/"radio" is blocked/);
});

test("an input that comes in mono and processed as speech is said to", async (t) => {
  const grudging = (page) => page.addInitScript(() => (MediaStreamTrack.prototype.getSettings = () => ({ channelCount: 1, noiseSuppression: true })));
  const operator = await rig.listening(t, FAST, grudging);
  await operator.says(/, mono/);
  await operator.complains(/processes this input as speech/);
});

test("Web Audio that never gives a sample is not taken for a quiet band", async (t) => {
  const dumb = (page) => page.addInitScript(() => (MediaStreamAudioSourceNode.prototype.connect = (node) => (node.context.suspend(), (node.context.resume = async () => {}), node)));
  const operator = await visit(t, rig.browser, rig.server.url, { permissions: ["microphone"], prepare: (page) => withoutTrackProcessor(page).then(() => dumb(page)) });
  await operator.press("Listen");
  await operator.complains(/sound input has gone/);
});

test("the time-out unkeys a forgotten transmitter", async (t) => {
  const { operator, air, changes } = await keyed(t, "dtr", { "Time-out": 5 });
  await operator.page.getByLabel("Stay on air").check();
  await operator.press("Send");
  await operator.complains(/time-out ended this over/);
  await air.fallsSilent();
  assert.ok(Math.abs(air.ended() - air.began() - 5) < 0.7, `the over lasted ${air.ended() - air.began()} s`);
  assert.equal(changes.at(-1).dtr, false);
  assert.ok(await operator.onAir.isHidden());
});

test("a chosen output holds across a reload, and its loss never sends audio to the speaker", async (t) => {
  let unplug = rig.pulse.plugOutput("interface");
  t.after(() => unplug());
  const operator = await visit(t, rig.browser, rig.server.url, { permissions: ["microphone"], expected: /error from the audio device/ });
  const [speaker, radio] = [await watchAir(t, rig.pulse, FAST), await watchAir(t, rig.pulse, FAST, "interface")];
  await operator.tune(FAST);
  await operator.set({ "Sound output": { label: "interface" } });
  await operator.page.reload();
  await operator.message.fill("HELD");
  await operator.press("Send");
  await radio.fallsSilent();
  assert.equal(radio.copy(), "HELD");
  await operator.onAir.waitFor({ state: "hidden" });

  for (const reloaded of [false, true]) {
    if (reloaded) await operator.page.reload();
    else unplug();
    await operator.message.fill("NOT HERE");
    await operator.press("Send");
    await operator.complains(reloaded ? /output "interface" is not found/ : GONE);
  }
  await sleep(1500);
  assert.ok(speaker.began() < 0, "the speaker stayed silent");

  unplug = rig.pulse.plugOutput("interface");
  const again = await watchAir(t, rig.pulse, FAST, "interface");
  await operator.press("Send");
  await operator.complains(/unplugged a moment ago/);
  await sleep(12_000);
  assert.ok(speaker.began() < 0, "the speaker stayed silent after the device came back");
  await operator.message.fill("A LONG MESSAGE ".repeat(20));
  await operator.press("Send");
  await again.lasts(0.3);
  unplug();
  unplug = () => {};
  await operator.complains(GONE);
  await sleep(1500);
  // The sound server itself moves the stream, until the page sees that the device has gone.
  assert.ok(speaker.ended() - speaker.began() < 1.2, `the speaker sounded for ${speaker.ended() - speaker.began()} s`);
});

copyTest("an input that is unplugged, and comes back at another rate, is copied again", async (t) => {
  let unplug = rig.pulse.plugInput("dongle", "radio");
  t.after(() => unplug());
  const operator = await visit(t, rig.browser, rig.server.url, { permissions: ["microphone"] });
  await operator.tune(FAST);
  await operator.set({ "Sound input": { label: "dongle" } });
  await listen(operator);
  await operator.says(/Listening to dongle/);
  unplug();
  await operator.complains(/sound input has gone/);
  unplug = rig.pulse.plugInput("dongle", "radio", 22050);
  await operator.complains(/^$/);
  await hearsSilence(operator);
  await rig.pulse.play(encode("back.wav", { ...FAST, text: "BACK AGAIN" }));
  await operator.copies("BACK AGAIN");
});

test("an input that stops without a word in Web Audio is opened again", async (t) => {
  const operator = await rig.listening(t, FAST, (page) => withoutTrackProcessor(page).then(() => scriptSerialPort(page, () => {})));
  await operator.page.evaluate(() => window.sound.suspend());
  await operator.complains(/sound input has gone/);
  await operator.complains(/^$/);
  await hearsSilence(operator);
});

for (const inputRate of [16000, 44100, 96000]) {
  copyTest(`an input at ${inputRate} Hz is copied, and its rate is shown`, async (t) => {
    const pulse = await startPulse({ inputRate });
    t.after(pulse.stop);
    const browser = await startBrowser({ pulse });
    t.after(() => browser.close());
    const operator = await visit(t, browser, rig.server.url, { permissions: ["microphone"] });
    await operator.tune(FAST);
    await listen(operator);
    await operator.says(new RegExp(`, ${inputRate / 1000} kHz`));
    await pulse.play(encode("rate.wav", { ...FAST, text: "ANY RATE" }));
    await operator.copies("ANY RATE");
  });
}
