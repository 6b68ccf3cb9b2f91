// What every benchmark in this folder is given. A benchmark is `<area>.mjs`, imports the built
// package as "kdl-wasm", and default-exports `async (bench) => {}`:
//
//   const text = bench.corpus(2);
//   const ms = bench.time("Reading", { ours: () => read(text), peer: () => peer(text) }, { text });
//   bench.ratio("read, times as fast as the peer", ms.peer / ms.ours, { atLeast: 5 });
//   bench.growth("read", (scale) => { const big = text.repeat(scale); return () => read(big); });
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { corpusFiles, joinedCorpus } from "./support/corpus.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A sample repeats its call until it lasts this long, so that the clock's grain cannot matter. */
const SAMPLE_MS = 20;
const WARM_UP_MS = 250;

/** Holds the last result, so that no call can be optimised away. */
export let kept;

/** The middle one of some numbers. */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function sample(run, calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) kept = run();
  return (performance.now() - start) / calls;
}

function callsPerSample(run) {
  const end = performance.now() + WARM_UP_MS;
  let fastest = Infinity;
  do fastest = Math.min(fastest, sample(run, 1));
  while (performance.now() < end);
  return Math.ceil(SAMPLE_MS / Math.max(fastest, 1e-4));
}

/** Takes the cases in turn, round after round, so that a busy machine slows them all alike. */
function interleave(cases, rounds) {
  const runs = Object.entries(cases).map(([name, run]) => {
    return { name, run, calls: callsPerSample(run), samples: [] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { run, calls, samples } of round % 2 ? runs.toReversed() : runs) {
      samples.push(sample(run, calls));
    }
  }
  return Object.fromEntries(runs.map(({ name, samples }) => [name, median(samples)]));
}

function figure(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** Measures, prints, and counts the targets that were met and missed. */
export class Bench {
  /** How many targets were met. */
  met = 0;
  /** The titles of the targets that were missed. */
  missed = [];

  /** The real files of a KDL version joined into one valid text, or else generated text. */
  corpus(version) {
    return joinedCorpus(version);
  }

  /** The same material file by file, as `{ name, text }[]`. */
  files(version) {
    return corpusFiles(version);
  }

  /** Prints a heading. */
  section(title) {
    console.log(`\n${title}`);
  }

  /** Prints a labelled line. */
  note(label, text = "") {
    console.log(`  ${label.padEnd(60)} ${text}`.trimEnd());
  }

  /**
   * Times synchronous functions side by side, prints them, and gives the median milliseconds of
   * one call by name. With `text` or `bytes`, it prints throughput too.
   */
  time(title, cases, { text, bytes = text && Buffer.byteLength(text), rounds = 15 } = {}) {
    this.section(bytes ? `${title} (${figure(bytes / 1000)} KB)` : title);
    const times = interleave(cases, rounds);
    for (const [name, ms] of Object.entries(times)) this.report(name, ms, bytes);
    return times;
  }

  /** Prints a time that the caller measured, such as that of an asynchronous job. */
  report(name, ms, bytes) {
    const speed = bytes ? `${figure(bytes / 1000 / ms).padStart(9)} MB/s` : "";
    this.note(name, `${figure(ms).padStart(8)} ms${speed}`);
  }

  /** Prints a figure, and holds it against `atLeast` or `atMost` if one is given. */
  ratio(title, value, { atLeast, atMost, unit = "x" } = {}) {
    let verdict = "";
    if (atLeast !== undefined || atMost !== undefined) {
      const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
      if (met) this.met++;
      else this.missed.push(title);
      const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
      verdict = `${met ? "met" : "MISSED"}: ${target}`;
    }
    this.note(title, `${figure(value).padStart(8)} ${unit.padEnd(5)} ${verdict}`);
    return value;
  }

  /**
   * Shows that time grows linearly. `prepare(scale)` does the untimed set-up for scale 1 or 10 and
   * returns the function to time. Quadratic work would give 100; caches and the garbage collector
   * take linear work somewhat past 10.
   */
  growth(title, prepare, { atMost = 20, rounds = 5 } = {}) {
    const { small, large } = interleave({ small: prepare(1), large: prepare(10) }, rounds);
    const times = `${figure(small)} to ${figure(large)} ms`;
    return this.ratio(`${title}, 10x the input (${times})`, large / small, { atMost });
  }

  /**
   * Runs the body of an ES module in a new Node process, where "kdl-wasm" and the peers can be
   * imported. The body finds `input` in a variable of that name, and may call `done(result)` with
   * anything that JSON can hold. Gives `{ result, peakMb }`, with the peak resident memory.
   */
  child(body, { input = "", flags = [], timeout = 600_000 } = {}) {
    const program = `
      import * as benchFs from "node:fs";
      import { peakMegabytes as benchPeak } from "./scripts/bench/support/memory.mjs";
      const input = benchFs.readFileSync(0, "utf8");
      let benchResult;
      const done = (result) => { benchResult = result; };
      process.on("exit", () => {
        benchFs.writeSync(3, JSON.stringify({ result: benchResult, peakMb: benchPeak() }));
      });
      ${body}`;
    const child = spawnSync(process.execPath, [...flags, "--input-type=module", "-e", program], {
      cwd: ROOT,
      input,
      timeout,
      stdio: ["pipe", "inherit", "inherit", "pipe"],
    });
    if (child.status !== 0) {
      const reason = child.error?.message ?? child.signal ?? `status ${child.status}`;
      throw new Error(`A benchmark's process failed: ${reason}`);
    }
    return JSON.parse(child.output[3]);
  }
}
