// On a busy machine, audio is free of gaps only if the sound server and the browser run first.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const realTime = spawnSync("chrt", ["--rr", "1", "true"]).status === 0;

// Microseconds. The kernel ends a real-time thread that computes this long with no pause, since two such would stop the machine.
const LONGEST_RUN = 30_000_000;

/** The words that run a command at real-time priority, where that is allowed. */
export function urgently(priority, ...command) {
  return realTime ? ["prlimit", `--rttime=${LONGEST_RUN}`, "chrt", "--rr", String(priority), ...command] : command;
}

/** Gives a detached process and its children the largest share of the processors short of real time, where that is allowed. */
export function favourSession(pid) {
  try {
    writeFileSync(`/proc/${pid}/autogroup`, "-20");
  } catch (error) {
    if (!["EACCES", "EPERM", "ENOENT"].includes(error.code)) throw error;
  }
}

/** Gives every thread of a running process real-time priority, where that is allowed. */
export function makeUrgent(priority, pid) {
  if (realTime) spawnSync("chrt", ["--all-tasks", "--rr", "--pid", String(priority), String(pid)]);
}

// Firefox's, and then that of PulseAudio's library, which carries the samples in every browser. Chromium raises its own.
const AUDIO_THREADS = /^(AudioIP|GraphRunner|threaded-ml)/;

/**
 * Puts the audio threads of this test's browsers ahead of their others, until the returned function is called.
 * At one real-time priority they wait up to 100 ms behind a thread that computes, which no desktop makes
 * them do, and audio is dropped with no sign in the reference stream.
 */
export function favourAudioThreads(priority) {
  const favoured = new Set();
  const timer = setInterval(() => {
    for (const { id, name } of threadsUnder(process.pid)) {
      if (!realTime || favoured.has(id) || !AUDIO_THREADS.test(name)) continue;
      favoured.add(id);
      spawnSync("chrt", ["--rr", "--pid", String(priority), id]);
    }
  }, 200).unref();
  return () => clearInterval(timer);
}

/**
 * Gives the page's workers the usual priority, as on a desktop. One that computes for seconds at
 * real-time priority holds up the browser's threads that carry the audio.
 */
export function relaxWorkers() {
  const workers = threadsUnder(process.pid).filter(({ name }) => name.startsWith("DedicatedWorker"));
  for (const { id } of workers) if (realTime) spawnSync("chrt", ["--other", "--pid", "0", id]);
  return workers.length;
}

/** The threads of a process and of its descendants. */
function threadsUnder(pid) {
  try {
    return readdirSync(`/proc/${pid}/task`).flatMap((id) => {
      const read = (file) => readFileSync(`/proc/${pid}/task/${id}/${file}`, "utf8");
      return [{ id, name: read("comm") }, ...read("children").split(" ").filter(Boolean).flatMap(threadsUnder)];
    });
  } catch {
    return []; // one has just ended
  }
}
