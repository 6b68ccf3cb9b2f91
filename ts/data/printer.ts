import { spellMultiline } from "../syntax/spelling/strings.js";
import type { Version } from "../syntax/version.js";
import { checkVersion, indentText, newlineText } from "../text/option-checks.js";
import { spellName } from "../text/spell.js";

/** How plain nodes are written. */
export interface StringifyOptions {
  /** The KDL version to write. 2 by default. */
  version?: Version | undefined;
  /** The spaces in a level of indentation, or `"tab"`. 4 by default. */
  indent?: number | "tab" | undefined;
  /** The line ending. `"lf"` by default. */
  newline?: "lf" | "crlf" | "cr" | undefined;
  /** Writes a string of several lines as a multi-line string, in KDL 2. */
  multiline?: boolean | undefined;
}

/** Whether a value is a string with text on several lines, in the version that has multi-line strings. */
export function suitsMultiline(value: unknown, version: Version): value is string {
  return version === 2 && typeof value === "string" && value.trim().includes("\n");
}

/** How many spellings of names a printer caches. */
const NAME_CACHE_SIZE = 4096;

/** Writes the parts of new nodes in the formatter's layout. `stringify` and `marshal` both use it. */
export class Printer {
  readonly version: Version;
  readonly newline: string;
  protected readonly multiline: boolean;
  private readonly indent: string;
  private readonly names = new Map<string, string>();

  constructor({ version = 2, indent = 4, newline = "lf", multiline = false }: StringifyOptions) {
    this.multiline = multiline;
    this.version = checkVersion(version);
    this.newline = newlineText(newline);
    this.indent = indentText(indent);
  }

  /** A node's type annotation and name. */
  head(type: string | undefined, name: string): string {
    return this.annotation(type) + this.name(name);
  }

  /** An argument whose value is spelt already, with the space before it. */
  argument(type: string | undefined, value: string): string {
    return ` ${this.annotation(type)}${value}`;
  }

  /** The same for a property. */
  property(key: string, type: string | undefined, value: string): string {
    return ` ${this.name(key)}=${this.annotation(type)}${value}`;
  }

  /** A multi-line string in a node that is indented by `margin`. */
  lines(text: string, margin: string): string {
    return spellMultiline(text, 2, { indent: margin + this.indent, newline: this.newline });
  }

  /** The block of a node that is indented by `margin`. `print` gives the lines of each child. */
  block<Node>(
    children: readonly Node[],
    margin: string,
    print: (child: Node, margin: string, index: number) => string,
  ): string {
    const inner = margin + this.indent;
    let text = ` {${this.newline}`;
    for (let at = 0; at < children.length; at++) text += print(children[at]!, inner, at);
    return `${text}${margin}}`;
  }

  /** A type annotation, or nothing. */
  annotation(type: string | null | undefined): string {
    // JSON turns the gaps of `argTypes` into null.
    return type === undefined || type === null ? "" : `(${this.name(type)})`;
  }

  /** A name, key or type. */
  name(name: string): string {
    let spelling = this.names.get(name);
    if (spelling === undefined) {
      spelling = spellName(name, this.version);
      if (this.names.size < NAME_CACHE_SIZE && name.length < 64) this.names.set(name, spelling);
    }
    return spelling;
  }
}
