import type { Draft } from "../../diagnostics/diagnostic.js";
import type { Reply } from "../../wasm/instance.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { HABITS } from "./habits.js";
import { labelled, type Mistake, replacing } from "./mistake.js";
import { STRINGS } from "./strings.js";
import { STRUCTURE } from "./structure.js";
import { WARNINGS } from "./warnings.js";
import { badWord } from "./words.js";

/** A longer mistake is worded by its two ends, which bounds the work, and so gets no fix. */
const MAX_WORD = 4096;

/** Words the mistakes or warnings in a reply, as `encode_mistakes` in the crate lists them. */
export function draftsOf(source: string, { words, text, version }: Reply): Draft[] {
  const spanAt = (at: number): Mistake["other"] => {
    const [start, end] = [words[at]!, words[at + 1]!];
    return {
      start,
      end,
      word: end - start > MAX_WORD ? shortened(source, start, end) : source.slice(start, end),
    };
  };
  const drafts = text
    .split("\n")
    .slice(0, -1)
    .map((line, index) => {
      const [code, role] = line.split(" ") as [string, Mistake["role"]];
      return draftOf(code, {
        ...spanAt(index * 4),
        other: spanAt(index * 4 + 2),
        source,
        version,
        role,
      });
    });
  if (drafts.length <= MAX_DIAGNOSTICS) return drafts;

  const { severity, labels } = drafts[MAX_DIAGNOSTICS - 1]!;
  const rest = {
    code: "kdl::too-many-diagnostics",
    severity,
    message: `More ${severity}s were left out, from here on`,
    labels: [labelled(labels![0]!, "the next one")],
    help: "Mend those above, and check again.",
  };
  return [...drafts.slice(0, MAX_DIAGNOSTICS - 1), rest];
}

function shortened(source: string, start: number, end: number): string {
  return source.slice(start, start + MAX_WORD / 2) + source.slice(end - MAX_WORD / 2, end);
}

function draftOf(name: string, mistake: Mistake): Draft {
  const worder = WARNINGS[name] ?? STRINGS[name] ?? HABITS[name] ?? STRUCTURE[name] ?? badWord;
  const { code, message, label, at = mistake, also, help, fix } = worder(mistake);
  const whole = [mistake, mistake.other].every(({ start, end }) => end - start <= MAX_WORD);
  return {
    code,
    severity: name in WARNINGS ? "warning" : "error",
    message,
    labels: also ? [labelled(at, label), also] : [labelled(at, label)],
    help,
    fix: !whole ? undefined : typeof fix === "string" ? replacing(mistake, fix) : fix,
  };
}
