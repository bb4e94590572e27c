// I/Q recordings and the panadapter.
import assert from "node:assert/strict";
import { test } from "node:test";
import { silentVisitor } from "./support/browser.js";
import { band, encode, run } from "./support/environment.js";
import { asIQ } from "./support/iq.js";

const CQ = { mode: "fsk-fast", frequency: 1500, text: "CQ DE X1IQ K", level: 0.3 };

const visit = silentVisitor();

for (const [rate, dial] of [[48000, 11000], [192000, -71000]]) {
  test(`a station in ${rate / 1000} kHz I/Q is found on the panadapter and copied`, async (t) => {
    const operator = await visit(t);
    await operator.tune(CQ);
    await operator.set({ "I/Q input": "usb" });
    await operator.open(asIQ(band(`${rate}.wav`, [CQ], 7), { rate, dial }));
    await operator.says(/Nothing copied/);

    const panadapter = operator.page.getByRole("slider", { name: "Panadapter" });
    const { width } = await panadapter.boundingBox();
    await panadapter.click({ position: { x: ((dial + CQ.frequency) / rate + 0.5) * width + 4, y: 40 } });
    const tuned = Number(await operator.page.getByLabel("I/Q tuning").inputValue());
    assert.ok(Math.abs(tuned - dial) < 250, `tuned to ${tuned} Hz`);
    await operator.stations.filter({ hasText: CQ.text }).getByRole("button").click();
    await operator.copies(CQ.text);

    await panadapter.press("ArrowRight");
    assert.equal(Number(await operator.page.getByLabel("I/Q tuning").inputValue()), tuned + 100);
  });
}

test("I and Q the wrong way round are copied once swapped, and a file that will not do is explained", async (t) => {
  const path = asIQ(band("right.wav", [CQ], 7), { rate: 48000, dial: 5000 });
  run("sox", path, `${path}.swapped.wav`, "remix", 2, 1);
  const operator = await visit(t);
  await operator.tune(CQ);
  await operator.set({ "I/Q input": "usb" });
  await operator.page.getByLabel("I/Q tuning").fill("5000");
  await operator.open(`${path}.swapped.wav`);
  await operator.says(/Nothing copied/);
  await operator.page.getByLabel("Swap I and Q").check();
  await operator.copies(CQ.text);

  await operator.open(encode("mono.wav", CQ, "--rate", 48000));
  await operator.complains(/mono\.wav.*I\/Q/);
  await operator.page.getByLabel("I/Q tuning").fill("30000");
  await operator.open(path);
  await operator.complains(/I\/Q tuning must be from -24000 to 24000 Hz/);
});
