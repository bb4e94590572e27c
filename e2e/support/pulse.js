// A private PulseAudio that stands in for a radio: the browser's microphone hears what the
// test plays, and the test records the browser's loudspeaker.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { eventually, scratch } from "./environment.js";
import { makeUrgent, urgently } from "./priority.js";

export const RATE = 48000;
const FORMAT = `format=float32le rate=${RATE} channels=2`;
const MICROPHONE = ["module-remap-source", "source_name=microphone master=radio.monitor"];

export async function startPulse() {
  const home = mkdtempSync(join(scratch, "pulse-"));
  const socket = join(home, "socket");
  const env = { PULSE_SERVER: `unix:${socket}`, PULSE_COOKIE: join(home, "cookie") };
  const options = { env: { ...process.env, ...env, HOME: home, XDG_CONFIG_HOME: home, XDG_RUNTIME_DIR: home } };
  const children = [];
  process.on("exit", () => children.forEach((child) => child.kill()));
  const start = (stdout, ...command) => {
    const [program, ...args] = urgently(20, ...command);
    const child = spawn(program, args, { ...options, stdio: ["ignore", stdout, "ignore"] });
    children.push(child);
    return child;
  };
  const pactl = (...args) => execFileSync("pactl", args, { ...options, encoding: "utf8", stdio: "pipe" }).trim();

  // Without norewinds, an idle null sink runs two seconds ahead, and its monitor misses the start of a stream.
  const server = start("ignore", "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm",
    `--load=module-null-sink sink_name=speaker norewinds=1 ${FORMAT}`,
    `--load=module-null-sink sink_name=radio norewinds=1 ${FORMAT}`,
    `--load=module-native-protocol-unix auth-anonymous=1 socket=${socket}`);
  await eventually(() => pactl("set-default-sink", "speaker"));
  makeUrgent(20, server.pid); // it sets its own priorities as it starts
  pactl("load-module", ...MICROPHONE);
  pactl("set-default-source", "microphone");

  return {
    env,

    /** Plays a file into the microphone. */
    async play(path) {
      const [status] = await once(start("ignore", "paplay", "--device=radio", path), "exit");
      if (status !== 0) throw new Error(`paplay ${path} ended with ${status}`);
    },

    /** Starts recording the loudspeaker. */
    async record() {
      const recorder = start("pipe", "parec", "--device=speaker.monitor", "--format=float32le", `--rate=${RATE}`, "--channels=2", "--latency-msec=50");
      const chunks = [];
      recorder.stdout.on("data", (chunk) => chunks.push(chunk));
      await once(recorder.stdout, "data");
      const samples = () => {
        const bytes = new Uint8Array(Buffer.concat(chunks));
        return new Float32Array(bytes.buffer, 0, Math.floor(bytes.length / 8) * 2);
      };
      return { samples, stop: () => recorder.kill() };
    },

    async stop() {
      server.kill();
      await once(server, "exit");
    },
  };
}
