// Loads the Go module. The page and the worker each run their own instance of it.
/** @import { Modem } from "./types.js" */

const siteRoot = new URL("../", import.meta.url);

/** @type {WebAssembly.Memory | undefined} this thread's instance's, for the benchmark */
export let memory;

/** @returns {Promise<WebAssembly.Module>} */
export async function compileModem() {
  const response = await fetch(new URL("modem.wasm", siteRoot));
  if (!response.ok) throw new Error(`the server answered ${response.status} for modem.wasm`);
  // Streaming insists on a content type that not every file server knows.
  const streams = response.headers.get("Content-Type") === "application/wasm";
  return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * @param {WebAssembly.Module} module
 * @param {(error: Error) => void} onCrash
 * @returns {Promise<Modem>}
 */
export async function startModem(module, onCrash) {
  await import(new URL("wasm_exec.js", siteRoot).href);
  const scope = /** @type {any} */ (globalThis);
  const go = new scope.Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  memory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  const exported = new Promise((resolve) => (scope.modemStarted = resolve));
  const crashed = () => onCrash(new Error("the modem has crashed: reload the page"));
  go.run(instance).then(crashed, crashed);
  const members = Object.entries(await exported).map(([name, member]) => [
    name,
    typeof member === "function" ? throwing(member) : member,
  ]);
  return Object.fromEntries(members);
}

/**
 * Go cannot throw, so it returns its errors.
 * @param {Function} call
 * @returns {(...args: unknown[]) => unknown}
 */
function throwing(call) {
  return (...args) => {
    const result = call(...args);
    if (result instanceof Error) throw result;
    return result;
  };
}
