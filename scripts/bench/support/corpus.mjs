// The text that benchmarks run on: real files from ../shared/corpus, or generated ones without it.
import { existsSync, readdirSync, readFileSync } from "node:fs";

const CORPUS = new URL("../../../../shared/corpus/", import.meta.url);

/** Whether the real files are there. */
export const hasCorpus = existsSync(CORPUS);

function generatedFile(version, seed) {
  const yes = version === 1 ? "true" : "#true";
  const raw = version === 1 ? 'r#"C:\\tools\\bin"#' : '#"C:\\tools\\bin"#';
  let text = `// Services of group ${seed}\n`;
  for (let index = 0; index < 2 + ((seed * 7) % 60); index++) {
    text += `service "worker-${seed}-${index}" port=${8000 + index} enabled=${yes} {
    // Restarted whenever its health check fails twice in a row.
    command "run" "--threads" ${index % 16} path=${raw}
    help "Takes jobs from queue ${index} and reports on them.\\nSafe to stop at any time."
    limits { memory (MiB)${64 + index}; share 0.${seed + 1}; }
    /-debug level=3
}

`;
  }
  return { name: `generated-${seed}.kdl`, text };
}

/** The files of one KDL version, as `{ name, text }[]`. */
export function corpusFiles(version) {
  if (!hasCorpus) return Array.from({ length: 40 }, (_, seed) => generatedFile(version, seed));
  const folder = new URL(`v${version}/`, CORPUS);
  return readdirSync(folder)
    .filter((name) => name.endsWith(".kdl"))
    .sort()
    .map((name) => ({ name, text: readFileSync(new URL(name, folder), "utf8") }));
}

/** Those files as one flat string that is valid in their version. */
export function joinedCorpus(version) {
  return corpusFiles(version)
    .map(({ text }) => text.replace(/^\uFEFF/, ""))
    .join("\n");
}
