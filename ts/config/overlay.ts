import { Printer } from "../data/printer.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { locate } from "../diagnostics/locate.js";
import { QUOTING_HELP } from "../diagnostics/sentences.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { quote, type Path } from "../diagnostics/wording.js";
import { isAboutText } from "../marshal/decode/diagnostics.js";
import { itemsIn, writeKey } from "../marshal/encode/collections.js";
import { NodeDraft, printDrafts, type EntryDraft } from "../marshal/encode/draft.js";
import { Encoder } from "../marshal/encode/encoder.js";
import { writeNode } from "../marshal/encode/nodes.js";
import { draftEntry } from "../marshal/encode/values.js";
import { get, isFields, isMap, type Fields } from "../marshal/objects.js";
import type { Field } from "../marshal/plan/layout.js";
import { hidesPaths, Plan, planAt, type Kind } from "../marshal/plan/plan.js";
import type { Overlay, SlotLists } from "../marshal/view/layers.js";
import type { Block } from "../marshal/view/parts.js";
import { merges } from "../marshal/view/precedence.js";
import { MAX_DEPTH } from "../syntax/limits.js";
import type { Value } from "../syntax/value.js";
import type { Included, LoadOptions } from "./options.js";
import { shapedAs, unwrapped } from "./paths.js";
import { singleValue } from "./text-values.js";

/** The children of a struct's draft that each slot has, as a range of their indexes. */
type SlotRanges = ([from: number, to: number] | undefined)[];

/**
 * A layer that is no file, such as the environment or an app's flags. Its value is written as a
 * hidden, read-only document, so that it merges, and is checked, exactly as a file is.
 * Every field in it is a child node. `slotsIn` says which, as an argument could not be left out.
 */
export class ValueOverlay implements Overlay {
  /** What is wrong with the layer, apart from what reading its document finds. */
  readonly diagnostics: Diagnostic[] = [];
  text = "";
  private readonly root = new NodeDraft("", -1);
  private readonly ranges = new Map<NodeDraft, SlotRanges>();
  private readonly encoder: Encoder;

  /** With `isRaw`, single values are as KDL would have them, and no transform is reversed. */
  constructor(
    readonly name: string,
    options: LoadOptions<Included>,
    private readonly isRaw: boolean,
  ) {
    this.encoder = new Encoder(options, 2);
    this.encoder.checks = false;
    this.encoder.keepsUntypedKinds = true;
  }

  nameAt(_path: Path): string {
    return this.name;
  }

  /** Rewrites a diagnostic about the document, which is hidden, to name the layer instead. */
  attribute({ code, severity, message, path, help, cause }: Diagnostic): Diagnostic {
    const isAboutQuotes = help === QUOTING_HELP.add || help === QUOTING_HELP.drop;
    const draft = { code, severity, message, path, cause, help: isAboutQuotes ? undefined : help };
    return locate("", [draft], this.nameAt(path ?? []))[0]!;
  }

  /** Writes the document. Any member of the value, at any depth, may be absent. */
  write(plan: Plan, value: unknown): this {
    const { root } = this;
    if (value === undefined) return this;
    const fill = (): void =>
      this.fill(plan, value, plan.fillsDocument ? root : root.addChild(plan.names[0] ?? "-"), true);
    if (this.report(fill)) this.text = printDrafts(root.children, new Printer({}));
    else root.children = [];
    return this;
  }

  /** Notes the parts of each slot, for every struct in a parse of the document. */
  slotsIn(block: Block, slots: Map<Block, SlotLists>, draft = this.root): void {
    const { children } = block;
    const own = this.ranges.get(draft)?.map((range) => range && children.slice(...range));
    if (own) slots.set(block, own);
    draft.children.forEach((inner, at) => {
      if (inner.children.length > 0 || this.ranges.has(inner))
        this.slotsIn(children[at]!, slots, inner);
    });
  }

  /** Runs `write`, and says whether the encoder took the value. If not, reports why. */
  private report(write: () => void): boolean {
    const { path } = this.encoder;
    const { length } = path;
    try {
      write();
      return true;
    } catch (error) {
      if (!isAboutText(error) || (length > 0 && path.length > MAX_DEPTH)) throw error;
      const [first] = error.diagnostics as [Diagnostic];
      const code = first.code === "kdl::cannot-marshal" ? "kdl::wrong-type" : first.code;
      this.diagnostics.push(this.attribute({ ...first, code, path: [...path] }));
      path.length = length;
      return false;
    }
  }

  /** Writes one field, item or member. If that fails, what it added to `parent` is taken back. */
  private at(key: string | number | undefined, parent: NodeDraft, write: () => void): void {
    const count = parent.children.length;
    if (key !== undefined) this.encoder.path.push(key);
    if (!this.report(write)) parent.children.length = count;
    if (key !== undefined) this.encoder.path.pop();
  }

  private fill(plan: Plan, given: unknown, draft: NodeDraft, valueNamesNode: boolean): void {
    const { encoder, isRaw } = this;
    const isSingle = typeof given !== "object" && (plan.isScalar || plan.kind === "choice");
    const isNull = given === null && (plan.nullable || unwrapped(plan) === plan);
    if (!draft.isRoot && (isNull || (isRaw && isSingle)))
      return draft.add(draftEntry(encoder, undefined, given as Value));
    encoder.enter(given, draft.depth);
    const hasParts =
      HAVE_PARTS.includes(plan.kind) || (plan.kind === "any" && (plan.json || draft.isRoot));
    if (hasParts && this.fillParts(plan, given, draft)) return;
    const dropsSteps = isRaw && plan.steps.length > 0;
    const leaf = dropsSteps
      ? new Plan({ ...plan.spec, steps: [] }, plan.settings, plan.format)
      : plan;
    writeNode(encoder, leaf, given, draft, valueNamesNode);
  }

  /** Adds the children of a struct, list or map, and says whether the value is one. `keyed` is for `multiple`. */
  private fillParts(outer: Plan, given: unknown, draft: NodeDraft, keyed?: KeyedNodes): boolean {
    const { encoder, isRaw } = this;
    const count = draft.children.length;
    let plan = outer;
    let value = this.reversed(plan, given);
    const isList = Array.isArray(value);
    if (!isList && !isFields(value) && !isMap(value)) return false;
    if (plan.kind === "any") {
      plan = shapedAs(plan, isList, draft.isRoot ? undefined : draft.name);
      value = this.reversed(plan, value);
    }
    if (isList !== (plan.kind === "list" || plan.kind === "tuple")) return false;
    if (plan.kind === "struct") {
      const ranges: SlotRanges = plan.layout.slots.map(() => undefined);
      this.ranges.set(draft, ranges);
      this.fillFields(plan.layout.fields, value as Fields, draft, ranges);
    } else if (isList) {
      itemsIn(encoder, plan, value).forEach((item, at) => {
        const type = planAt(plan, at);
        const node = (): NodeDraft => draft.addChild(keyed?.name ?? type.names[0] ?? "-");
        this.at(at, draft, () => this.fill(type, item, node(), !keyed));
      });
    } else {
      for (const [key, held] of isMap(value) ? value : Object.entries(value as Fields)) {
        if (held === undefined) continue;
        this.at(String(key), draft, () => {
          const entry = isRaw
            ? draftEntry(encoder, undefined, singleValue(plan.key!, key as string))
            : writeKey(encoder, plan, key);
          const keys = keyed ? [...keyed.keys, entry] : [];
          if (keyed && plan.nestsKeys)
            return this.fillMany(plan.item!, held, draft, { ...keyed, keys });
          const node = draft.addChild(keyed?.name ?? String(isRaw ? key : entry.value));
          node.args.push(...keys);
          this.fill(plan.item!, held, node, false);
        });
      }
    }
    // With no node, the key of an empty inner map would be lost.
    if (keyed?.keys.length && draft.children.length === count)
      draft.addChild(keyed.name).args.push(...keyed.keys);
    // An empty list would be read as an object where the schema allows both.
    if (isList && outer.json && !keyed && draft.children.length === 0) draft.type = "array";
    return true;
  }

  private fillMany(plan: Plan, value: unknown, draft: NodeDraft, keyed?: KeyedNodes): void {
    if (this.fillParts(plan, value, draft, keyed)) return;
    this.encoder.expected(plan.kind === "map" ? "an object" : "an array", value);
  }

  private fillFields(
    fields: readonly Field[],
    source: Fields,
    draft: NodeDraft,
    ranges: SlotRanges,
  ): void {
    if (this.isRaw) this.warnOfUnknownKeys(fields, source);
    for (const field of fields) {
      const { plan, place, names } = field;
      const value = get(source, field.key);
      if (value === undefined || place === "skip" || place === "span") continue;
      this.at(field.isWrapper ? undefined : field.key, draft, () => {
        const from = draft.children.length;
        if (field.fields) {
          const inner = this.reversed(plan, value);
          if (!isFields(inner)) this.encoder.expected("an object", inner);
          return this.fillFields(field.fields, inner as Fields, draft, ranges);
        }
        if (field.takesMany) {
          const keyed = place === "multiple" ? { name: names[0]!, keys: [] } : undefined;
          this.fillMany(plan, value, draft, keyed);
        } else if (plan.kind !== "flag" || this.reversed(plan, value) !== false) {
          const node = draft.addChild(names[0]!);
          this.fill(plan, value, node, field.valueNamesNode);
          // A struct with nothing in it must not count as given, or it would hide its own default.
          if (this.ranges.get(node)?.every((range) => !range) && merges(plan))
            return void draft.children.pop();
        }
        // An empty range stands for a flag that is off, or for an empty list.
        if (!field.isWrapper || !plan.json || draft.children.length > from)
          ranges[field.index] = [from, draft.children.length];
      });
    }
  }

  /** Warns of each key in a user's JSON that no field takes. */
  private warnOfUnknownKeys(fields: readonly Field[], source: Fields): void {
    const known = fields.map(({ key }) => key);
    for (const key of Object.keys(source)) {
      if (known.includes(key)) continue;
      const [message, help] = [`No setting has the key ${quote(key)}`, didYouMean(key, known)];
      const draft = { code: "kdl::unknown-setting", severity: "warning" as const, message, help };
      this.diagnostics.push(...locate("", [draft], this.nameAt([...this.encoder.path, key])));
    }
  }

  /** A value before its transforms. A schema's validator is skipped, as it needs the whole value. */
  private reversed(plan: Plan, given: unknown): unknown {
    if (plan.steps.length === 0) return given;
    if (!this.isRaw && hidesPaths(plan)) return this.encoder.reverseSteps(plan, given);
    return plan.steps.reduceRight((value, { transform }) => {
      const reshapes = transform?.keepsPaths && !transform.rewrite;
      return reshapes ? transform.write!(value, this.encoder.context(plan)) : value;
    }, given);
  }
}

const HAVE_PARTS: readonly Kind[] = ["struct", "list", "tuple", "map"];

/** The name of the nodes of a field tagged `multiple`, and the keys that they start with. */
interface KeyedNodes {
  name: string;
  keys: readonly EntryDraft[];
}
