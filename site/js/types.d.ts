// What passes between the page, the worker and the Go module. wasm/ is the other side of Modem.

export interface Tuning {
  mode: string;
  /** Hz */
  frequency: number;
}

export interface Notch {
  /** Hz */
  frequency: number;
  /** Hz */
  width: number;
}

export interface ReceiveSettings extends Tuning {
  agc: string;
  notches: Notch[];
  autoNotch: boolean;
  accents: boolean;
}

export interface SendSettings extends Tuning {
  repeat: number;
  resync: number;
  /** percent of full scale */
  volume: number;
  /** s */
  leadIn: number;
  /** s */
  timeOut: number;
}

export interface Over extends Tuning {
  /** Unique within a session. Events of different overs may interleave. */
  id: number;
  /** seconds of input */
  start: number;
  /** dB in 2500 Hz */
  snr: number;
}

export interface ReceiverEvent {
  kind: "started" | "character" | "erase" | "ended";
  over: Over;
  character: string;
  /** 0 to 1 */
  confidence: number;
}

export interface Status {
  /** dBFS */
  level: number;
  /** dBFS */
  peak: number;
  locked: boolean;
  snr: number;
  /** five bars, 0 to 1 */
  tuning: number[];
}

/** All that a receiver has to say since its last update. */
export interface Update {
  events: ReceiverEvent[];
  /** Waterfall rows end to end, oldest first. */
  rows: Uint8Array<ArrayBuffer>;
  status: Status;
}

export interface Draft {
  unsendable: string;
  seconds: number;
}

/** How far a playback has got. A demo reports only `done`. */
export interface Progress {
  done: boolean;
  error?: string;
  sent?: string;
  waiting?: string;
  /** s */
  elapsed?: number;
  timedOut?: boolean;
}

/** The part of an AudioContext that oto uses. */
export interface Outlet {
  sampleRate: number;
  destination: object;
  createScriptProcessor(frames: number, inputs: number, outputs: number): unknown;
  resume(): void;
}

/** The Go module. Its functions throw an Error whose message is one line fit to show. */
export interface Modem {
  /** A waterfall row has `columns` cells and covers `span` Hz. */
  waterfall: { columns: number; span: number };
  /** Checks the settings, and returns the width of the tuned signal in Hz. */
  bandwidth(settings: ReceiveSettings): number;
  preview(settings: SendSettings, text: string): Draft;
  renderWav(settings: SendSettings, text: string): Uint8Array<ArrayBuffer>;

  // Receiving, in the worker. There is one receiver at a time.
  listen(settings: ReceiveSettings, rate: number, channels: number): void;
  /** Takes interleaved float32 samples. */
  write(bytes: Uint8Array): Update;
  listenToDemo(settings: ReceiveSettings, seed: number): void;
  /** Returns null when the demo is over. */
  advanceDemo(seconds: number): Update | null;
  configure(settings: ReceiveSettings): void;
  /** Ends the input, and any over that is still open. */
  flush(): Update;
  /** `read` resolves to the file's next bytes, or to null at its end. It must not reject. */
  decode(settings: ReceiveSettings, read: () => Promise<Uint8Array | null>, update: (update: Update) => void,
    done: (error: string) => void): void;

  // Playing, on the page. There is one playback at a time.
  attach(outlet: Outlet): void;
  /** `tail` is the output's latency in seconds: `done` comes when the last sample has been heard. */
  send(settings: SendSettings, text: string, hold: boolean, tail: number, report: (progress: Progress) => void): void;
  playDemo(tuning: Tuning, seed: number, tail: number, report: (progress: Progress) => void): void;
  edit(text: string): void;
  hold(hold: boolean): void;
  /** Drops the playback without a report, and returns the seconds of it that may still be buffered. */
  silence(): number;
}

/** Where a session's audio comes from. */
export type Input =
  | { kind: "microphone"; rate: number; channels: number; port: MessagePort }
  | { kind: "recording"; file: File }
  | { kind: "demo"; seed: number };

/** Page to worker. A session is one input from start to end; starting one stops the last. */
export type Command =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "start"; session: number; input: Input; settings: ReceiveSettings }
  | { type: "configure"; settings: ReceiveSettings }
  | { type: "stop" }
  | { type: "render"; request: number; settings: SendSettings; text: string };

/** Worker to page. Every session gets exactly one "ended". */
export type Report =
  | { type: "update"; session: number; update: Update; progress?: number }
  | { type: "ended"; session: number; error?: string }
  | { type: "rendered"; request: number; wav?: Uint8Array<ArrayBuffer>; error?: string }
  | { type: "fault"; error: string };
