// On a busy machine, audio is free of gaps only if the sound server and the browser run first.
import { spawnSync } from "node:child_process";

const realTime = spawnSync("chrt", ["--rr", "1", "true"]).status === 0;

/** The words that run a command at real-time priority, where that is allowed. */
export function urgently(priority, ...command) {
  return realTime ? ["chrt", "--rr", String(priority), ...command] : command;
}

/** Gives every thread of a running process real-time priority, where that is allowed. */
export function makeUrgent(priority, pid) {
  if (realTime) spawnSync("chrt", ["--all-tasks", "--rr", "--pid", String(priority), String(pid)]);
}
