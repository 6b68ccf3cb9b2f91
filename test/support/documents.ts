import fc from "fast-check";
import { type PlainNode, setOwn } from "../../ts/data/plain-node.js";

/** A valid text with odd layout, its data, and its comments in order. */
export interface Generated {
  text: string;
  nodes: PlainNode[];
  comments: string[];
}

/** Documents of one version. They are written from a list of choices, which shrinks towards plain text. */
export function documents(version: 1 | 2): fc.Arbitrary<Generated> {
  return fc
    .array(fc.nat(9999), { maxLength: 400, size: "max" })
    .map((choices) => new Writer(version, choices).document());
}

const WORDS = [
  "a",
  "node",
  "x-y",
  "größe",
  "名前",
  "-",
  "r",
  "__proto__",
  "a.b",
  "+x",
  "🎈",
  "constructor",
];
const TEXTS = [
  ...WORDS,
  "",
  "a b",
  "true",
  "1a",
  "-.5",
  'say "hi"',
  "C:\\tmp",
  "a\nb",
  "a\n\n  b",
  " \n",
  "//",
  "/*",
  "#",
  "<,>",
  "\t",
  "\u0001",
  "\u2028",
  "}",
];
const NUMBERS: [string, number | bigint][] = [
  ["0", 0],
  ["-12", -12],
  ["+1_000", 1000],
  ["0xFf", 255],
  ["-0o17", -15],
  ["0b1_01", 5],
  ["1.5", 1.5],
  ["1.0E+3", 1000],
  ["2e-2", 0.02],
  ["4294967296", 2 ** 32],
  ["9007199254740993", 9007199254740993n],
  ["-0xFFFFFFFFFFFFFFFF", -(2n ** 64n - 1n)],
  [`1${"0".repeat(45)}`, 10n ** 45n],
];

class Writer {
  private text = "";
  private comments: string[] = [];
  private next = 0;
  private newline: string;
  private v2: boolean;

  constructor(
    version: 1 | 2,
    private choices: number[],
  ) {
    this.v2 = version === 2;
    this.newline = this.pick(["\n", "\n", "\r\n"]);
  }

  document(): Generated {
    if (this.oneIn(10)) this.text += "\ufeff";
    const nodes = this.nodes(0);
    return { text: this.text, nodes, comments: this.comments };
  }

  private below(count: number): number {
    return (this.choices[this.next++] ?? 0) % count;
  }

  private oneIn(count: number): boolean {
    return this.below(count) === count - 1;
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  private comment(text: string): void {
    this.comments.push(text);
    this.text += text;
  }

  private endLine(): void {
    if (this.oneIn(4)) this.comment(this.pick(["// note", "//", '// "{ /* ', "/// é  "]));
    this.text += this.oneIn(30) ? this.pick(["\u0085", "\u2028", "\f"]) : this.newline;
  }

  private space(): void {
    this.text += this.pick([" ", " ", " ", "   ", "\t", "\u00a0"]);
    if (this.oneIn(12))
      this.comment(this.pick(["/* c */", "/**/", "/* a /* b */ */", "/* one\n  two */"]));
  }

  private nodeSpace(): void {
    this.space();
    if (!this.oneIn(12)) return;
    this.text += "\\";
    if (this.oneIn(2)) this.space();
    this.endLine();
    if (this.oneIn(2)) this.space();
  }

  /** Space that only KDL 2 allows. */
  private innerSpace(): void {
    if (this.v2 && this.oneIn(8)) this.nodeSpace();
  }

  private slashdash(): boolean {
    if (!this.oneIn(9)) return false;
    this.text += "/-";
    if (this.oneIn(3)) this.nodeSpace();
    if (this.v2 && this.oneIn(8)) this.endLine();
    return true;
  }

  private string(bare: boolean): string {
    const form = this.below(6);
    const value = this.pick(bare && form < 3 ? WORDS : TEXTS);
    // oxlint-disable-next-line no-control-regex
    const literal = !this.v2 || !/[\u0001\u2028]/.test(value);
    const escaped = JSON.stringify(value)
      .replace("\\u0001", "\\u{1}")
      .replace("\u2028", "\\u{2028}");
    if (bare && form < 3) {
      this.text += value;
    } else if (form === 4 && literal && !(this.v2 && value.includes("\n"))) {
      this.text += `${this.v2 ? "" : "r"}#"${value}"#`;
    } else if (form === 5 && this.v2 && literal && !/^[ \t]+$/m.test(value)) {
      const indent = this.pick(["", "  ", "\t"]);
      const hash = value.includes("\\") || this.oneIn(2) ? "#" : "";
      const lines = value
        .split("\n")
        .map((line) => (line ? indent + line : this.pick(["", " ", `${indent}  `])));
      this.text += [`${hash}"""`, ...lines, `${indent}"""${hash}`].join(this.newline);
    } else {
      this.text +=
        this.v2 && this.oneIn(8) ? `${escaped.slice(0, -1)}\\${this.newline}  "` : escaped;
    }
    return value;
  }

  private annotation(): string | undefined {
    if (!this.oneIn(7)) return undefined;
    this.text += "(";
    this.innerSpace();
    const type = this.string(true);
    this.innerSpace();
    this.text += ")";
    this.innerSpace();
    return type;
  }

  private value(): PlainNode["args"][number] {
    const kind = this.below(4);
    if (kind % 2 === 1) return this.string(this.v2);
    const keyword = this.pick([true, false, null]);
    const [spelling, value] =
      kind === 0 ? this.pick(NUMBERS) : [`${this.v2 ? "#" : ""}${keyword}`, keyword];
    this.text += spelling;
    return value;
  }

  private entries(node: PlainNode): void {
    const argTypes: (string | undefined)[] = [];
    const propTypes = new Map<string, string | undefined>();
    for (let count = this.below(4); count > 0; count--) {
      this.nodeSpace();
      const disabled = this.slashdash();
      const key = this.oneIn(3) ? this.string(true) : undefined;
      if (key !== undefined) {
        this.innerSpace();
        this.text += "=";
        this.innerSpace();
      }
      const type = this.annotation();
      const value = this.value();
      if (disabled) continue;
      if (key === undefined) {
        node.args.push(value);
        argTypes.push(type);
      } else {
        setOwn(node.props, key, value);
        propTypes.set(key, type);
      }
    }
    if (argTypes.some((type) => type !== undefined)) node.argTypes = argTypes;
    for (const [key, type] of propTypes)
      if (type !== undefined) setOwn((node.propTypes ??= {}), key, type);
  }

  private blocks(node: PlainNode, depth: number): void {
    let real = false;
    for (
      let count = depth < 3 && this.oneIn(3) ? 1 + Number(this.v2 && this.oneIn(6)) : 0;
      count > 0;
      count--
    ) {
      if (!this.oneIn(4)) this.nodeSpace();
      const disabled = this.slashdash();
      if (real && !disabled) this.text += "/-";
      this.text += "{";
      const children = this.nodes(depth + 1);
      this.text += "}";
      if (!disabled && !real) [node.children, real] = [children, true];
    }
  }

  private between(oneLine: boolean): void {
    while (this.oneIn(3)) {
      if (oneLine || this.oneIn(2)) this.space();
      else this.endLine();
    }
  }

  private nodes(depth: number): PlainNode[] {
    const nodes: PlainNode[] = [];
    const oneLine = this.oneIn(4);
    for (let count = this.below(depth === 0 ? 7 : 4); count > 0; count--) {
      this.between(oneLine);
      const disabled = this.slashdash();
      const type = this.annotation();
      const node: PlainNode = {
        name: this.string(true),
        ...(type !== undefined && { type }),
        args: [],
        props: {},
        children: [],
      };
      this.entries(node);
      this.blocks(node, depth);
      if (!disabled) nodes.push(node);
      if (this.oneIn(5)) this.nodeSpace();
      if (count === 1 && (this.v2 || depth === 0) && this.oneIn(3)) return nodes;
      if (oneLine || this.oneIn(5)) this.text += ";";
      else this.endLine();
    }
    this.between(oneLine);
    return nodes;
  }
}
