import type { Version } from "../../syntax/version.js";
import type { Relaxed } from "../../text/options.js";
import { isValid } from "../../text/tree.js";

/** The version that new text must be valid in. */
export type TargetVersion = Version | "both";

/** The default for one level of indentation. */
export const DEFAULT_UNIT = "    ";

/** What the nodes of one text have in common: where they came from and how they are written. */
export class SourceContext {
  /** The line ending of new lines. */
  newline = "\n";
  /** One level of indentation, if an option gave it or the text has an indented node. */
  unit: string | undefined = undefined;
  /** Whether the text is that of one node, parsed to be put elsewhere. */
  isFragment = false;
  /** The words of the source's records. */
  records: Uint32Array | undefined = undefined;
  private both: boolean | undefined = undefined;

  constructor(
    readonly version: Version,
    /** Whether an option or a marker gave the version. */
    readonly declared: boolean,
    readonly source?: string | undefined,
    readonly filename?: string | undefined,
    /** Absent unless a mode is on. */
    readonly relaxed?: Relaxed | undefined,
  ) {}

  /** Whether the source is valid in both versions and declares neither. Lazy, since it needs a second scan. */
  get validInBoth(): boolean {
    this.both ??=
      !this.declared &&
      this.version === 2 &&
      isValid(this.source ?? "", { version: 1, relaxed: this.relaxed });
    return this.both;
  }

  get target(): TargetVersion {
    return this.validInBoth ? "both" : this.version;
  }

  /** A context for a copy of the document, or for the document in another version. */
  copy(version?: Version): SourceContext {
    const declared = this.declared || version !== undefined;
    const { source, filename, relaxed } = this;
    const context = new SourceContext(version ?? this.version, declared, source, filename, relaxed);
    context.newline = this.newline;
    context.unit = this.unit;
    context.records = this.records;
    return context;
  }
}

function unattachedContext(): SourceContext {
  const context = new SourceContext(2, true);
  context.unit = DEFAULT_UNIT;
  return context;
}

/** The context of "fresh" parts: those that code built, until a document takes them and spells them its own way. */
export const FRESH: SourceContext = /* @__PURE__ */ unattachedContext();

/** The context of parsed parts inside a fresh node. Their text is KDL 2 until a document holds them. */
const UNATTACHED: SourceContext = /* @__PURE__ */ unattachedContext();

/** The context that a part from `from` has once it is put in `to`. */
export function contextAfterMove(from: SourceContext, to: SourceContext): SourceContext {
  return to === FRESH && from !== FRESH ? UNATTACHED : to;
}
