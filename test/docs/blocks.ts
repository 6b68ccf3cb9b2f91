import { parseSync } from "vite";

/** A fenced block of a Markdown page. */
export interface Block {
  /** The line of the opening fence. */
  line: number;
  /** The text of the nearest heading above, without backticks. */
  heading: string;
  language: string;
  /** The words after the language, such as `no-run` or `wrong`. */
  marks: string[];
  text: string;
}

/** Finds the fenced blocks of a page. */
export function blocksOf(page: string): Block[] {
  const blocks: Block[] = [];
  let heading = "";
  let open: { block: Block; indent: string; fence: string } | undefined;
  for (const [index, line] of page.split("\n").entries()) {
    if (open === undefined) {
      heading = /^#+ (.*)/.exec(line)?.[1]!.replaceAll("`", "") ?? heading;
      const [, indent = "", fence, info = ""] = /^( *)(`{3,})([^`]*)$/.exec(line) ?? [];
      if (fence === undefined) continue;
      const [language = "", ...marks] = info.trim().split(/\s+/);
      open = { block: { line: index + 1, heading, language, marks, text: "" }, indent, fence };
    } else if (line.trim() === open.fence) {
      blocks.push(open.block);
      open = undefined;
    } else {
      open.block.text += `${line.startsWith(open.indent) ? line.slice(open.indent.length) : line}\n`;
    }
  }
  if (open !== undefined) throw new Error(`The block on line ${open.block.line} is not closed.`);
  return blocks;
}

interface Syntax {
  type: string;
  start: number;
  end: number;
  expression?: Syntax;
  declarations?: { id: { name?: string } }[];
}

function* statementsIn(value: unknown): Generator<Syntax> {
  if (typeof value !== "object" || value === null) return;
  const { type } = value as Syntax;
  if (type === "ExpressionStatement" || type === "VariableDeclaration") yield value as Syntax;
  for (const child of Object.values(value)) yield* statementsIn(child);
}

/** The literal that starts after a `// =>`, and goes on over as many `//` lines as it needs. */
function literalAt(code: string, start: number): string {
  let literal = "";
  for (const line of code.slice(start).split("\n")) {
    if (!/^\s*\/\//.test(line)) break;
    literal += `${line.replace(literal === "" ? /^\/\/ =>/ : /^\s*\/\/ ?/, "")}\n`;
    if (parseSync("literal.ts", `(${literal})`).errors.length === 0) return literal;
  }
  throw new Error(`This is no literal: ${literal}`);
}

/**
 * Turns each statement that is followed by `// => literal` into a call of
 * `claim(index, actual, expected)`, and counts them.
 */
export function withClaims(code: string): { code: string; claims: number } {
  const { program, comments, errors } = parseSync("example.ts", code);
  if (errors.length > 0) throw new Error(errors[0]!.message);
  const statements = new Map(Array.from(statementsIn(program), (found) => [found.end, found]));
  const arrows = comments.filter(({ type, value }) => type === "Line" && value.startsWith(" =>"));
  let result = "";
  let copied = 0;
  for (const [index, arrow] of arrows.entries()) {
    const statement = statements.get(code.slice(0, arrow.start).trimEnd().length);
    const { expression, declarations } = statement ?? {};
    const actual = expression
      ? code.slice(expression.start, expression.end)
      : declarations?.at(-1)?.id.name;
    if (!statement || !actual) throw new Error(`No value comes before //${arrow.value}`);
    result += code.slice(copied, expression ? statement.start : statement.end);
    result += `claim(${index}, (${actual}), (${literalAt(code, arrow.start)}));`;
    copied = statement.end;
  }
  return { code: result + code.slice(copied), claims: arrows.length };
}
