import { Printer } from "../../data/printer.js";
import { expectedOf } from "../decode/values.js";
import { NodeDraft, printDrafts } from "../encode/draft.js";
import type { Encoder } from "../encode/encoder.js";
import { draftOfField } from "../encode/structs.js";
import { draftEntry } from "../encode/values.js";
import { planOfShape, specOfShape } from "../json.js";
import { get, isFields } from "../objects.js";
import { absentValue, isRequired } from "../plan/absent.js";
import { hasOwnDefault, type Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import { labelValue } from "../plan/variants.js";
import type { Core, StructCore } from "../types/spec.js";
import { exampleNames, exampleValues } from "./examples.js";
import { slotOf, type Setting, type Slot } from "./setting.js";

/** Past this many settings, a type that has been shown in full is not shown in full again. */
const MAX_REPEATED_SETTINGS = 2000;

/** The most types inside one another. */
const MAX_NESTING = 64;

/** A field, with what the structs around it mean for it. */
interface Member {
  field: Field;
  required: boolean;
  /** Its default, unless it has none or a function makes it. */
  fallback: unknown;
}

/** Lists the settings of a type. Each method gives the alternative ways to write one node. */
export class Outliner {
  private readonly printer: Printer;
  private readonly root: Setting;
  /** The types around the one at hand. */
  private readonly open: Core[] = [];
  private readonly shown = new Set<Core>();
  /** While only required parts are listed: the index in `open` where that began. */
  private briefFrom: number | undefined = undefined;
  private count = 0;

  constructor(private readonly encoder: Encoder) {
    this.printer = new Printer({ ...encoder.options, newline: "lf" });
    this.root = this.node([""]);
  }

  /** The settings of a whole document, as the children of a nameless one. */
  document(plan: Plan): Setting {
    const { root } = this;
    const children = plan.fillsDocument
      ? this.forms(plan, root, false).flatMap((form) => form.children)
      : this.items(plan, !plan.optional);
    return { ...root, children };
  }

  private node(names: readonly string[], notes: string[] = [], required = false): Setting {
    this.count++;
    const name = slotOf(names.map((one) => this.printer.name(one)));
    return { notes, isRequired: required, group: {}, name, entries: [], children: [] };
  }

  /** A node filled with a type. A type inside itself gets only its required parts, if those end. */
  private forms(plan: Plan, node: Setting, namesNode: boolean, fallback?: unknown): Setting[] {
    const { open, briefFrom } = this;
    const { core } = plan.spec;
    if (open.length > MAX_NESTING || open.includes(core, briefFrom ?? Infinity)) return [];
    const isRepeat =
      open.includes(core) || (this.count > MAX_REPEATED_SETTINGS && this.shown.has(core));
    if (isRepeat) this.briefFrom ??= open.length;
    this.shown.add(core);
    open.push(core);
    const forms = this.fill(plan, node, namesNode, fallback);
    open.pop();
    const isBrief = this.briefFrom !== undefined;
    this.briefFrom = briefFrom;
    if (!isBrief) return forms;
    const note =
      briefFrom === undefined && !plan.isScalar ? ["Its other settings are as shown above."] : [];
    return forms.slice(0, 1).map((form) => ({ ...form, notes: [...form.notes, ...note] }));
  }

  private fill(plan: Plan, node: Setting, namesNode: boolean, fallback: unknown): Setting[] {
    const isRoot = node === this.root;
    const shapes = plan.kind === "choice" && !plan.isScalar ? plan.items : shapesOf(plan);
    if (shapes) {
      const fitting = shapes.filter((shape) => !isRoot || shape.fillsDocument);
      return fitting.flatMap((shape) => this.forms(shape, node, false, fallback));
    }
    if (plan.kind === "struct") return this.struct(plan, node, fallback);
    if (plan.kind === "union" && !plan.isScalar) return this.union(plan, node, namesNode);
    if (plan.item || plan.kind === "tuple") {
      const isFlat =
        !isRoot && plan.kind !== "map" && (plan.item ? [plan.item] : plan.items).every(isSingle);
      if (isFlat) return [{ ...node, entries: [...node.entries, ...this.args(plan, false)] }];
      return [{ ...node, children: this.contents(plan) }];
    }
    if (isRoot || !plan.isScalar) return [node];
    return [{ ...node, entries: [...node.entries, slotOf(this.values(plan, " "))] }];
  }

  private union(plan: Plan, node: Setting, namesNode: boolean): Setting[] {
    const { by, prop, byKind } = plan.variants;
    if (by === "name" && !namesNode) {
      const children = this.union(plan, this.node(["-"], [], true), true);
      return children.length > 0 ? [{ ...node, children }] : [];
    }
    return [...byKind.values()].flatMap(({ labels: [known], plan: variant }) => {
      const label = known ?? "other";
      const { text } = draftEntry(this.encoder, prop, labelValue(label));
      const chooser =
        prop === undefined ? ` ${text}` : this.printer.property(prop, undefined, text);
      const labelled =
        by === "name"
          ? { name: this.node([label]).name }
          : by === "type"
            ? { annotation: slotOf([this.printer.annotation(label)]) }
            : { entries: [...node.entries, slotOf([chooser])] };
      const notes = [...node.notes, ...notesOn(variant)];
      return this.forms(variant, { ...node, ...labelled, notes }, namesNode && by === "type");
    });
  }

  /** The nodes of one item of a list or map, or of each item of a tuple. */
  private contents(plan: Plan): Setting[] {
    if (plan.kind === "tuple") return plan.items.flatMap((item) => this.items(item, true));
    if (!plan.item || this.briefFrom !== undefined) return [];
    if (!plan.key) return this.items(plan.item, false);
    const node = this.node(exampleNames(this.encoder, plan.key), notesOn(plan.item));
    return this.forms(plan.item, node, false);
  }

  private items(item: Plan, required: boolean): Setting[] {
    const names = [item.names[0] ?? "-"];
    return this.forms(item, this.node(names, notesOn(item), required), true);
  }

  private values(plan: Plan, prefix: string): string[] {
    const single = plan.kind === "any" ? (shapesOf(plan)?.find(isSingle) ?? plan) : plan;
    return exampleValues(this.encoder, this.printer, single).map((text) => prefix + text);
  }

  /** The arguments of a list or tuple. A list may need several to pass its checks. */
  private args(plan: Plan, isOptional: boolean): Slot[] {
    if (!plan.item) return plan.items.map((item) => slotOf(this.values(item, " "), isOptional));
    const values = this.values(plan.item, " ");
    const counts = isOptional ? [] : [2, 3, 4];
    const longer = counts.flatMap((n) => [values[0]!.repeat(n), values.slice(1, n + 1).join("")]);
    return [slotOf([...values, ...longer], isOptional)];
  }

  private struct(plan: Plan, node: Setting, fallback: unknown): Setting[] {
    const scalars = (plan.spec.core as StructCore).scalars ?? plan.settings.scalars;
    const isRoot = node === this.root;
    let result = node;
    const members = this.membersOf(plan.layout.fields, fallback, true);
    // An argument cannot be left out before one that is required.
    const isArg = ({ field }: Member): boolean => field.place === "arg" || field.place === "args";
    const lastArg = members.findLastIndex((member) => member.required && isArg(member));
    for (const [at, member] of members.entries()) {
      member.required ||= at < lastArg && isArg(member);
      const { field, required } = member;
      const { place, propOnly } = field;
      if (place === "skip" || place === "span" || (!required && this.briefFrom !== undefined))
        continue;
      // A required value goes on its block's line, so that uncommenting the block is enough.
      const prefersProp = propOnly || (required && scalars === "prop" && isSingle(field.plan));
      const isChild =
        place === "either" ? isRoot || !prefersProp : /^(?:child|multiple)/.test(place);
      if (isChild) {
        const children = this.childrenOf(member);
        if (required && children.length === 0) return [];
        result = { ...result, children: [...result.children, ...children] };
      } else if (!isRoot) result = this.withEntry(result, member);
    }
    return [result];
  }

  private membersOf(fields: readonly Field[], outer: unknown, mayRequire: boolean): Member[] {
    return fields.flatMap((field) => {
      const { plan, key, omitempty } = field;
      const own = plan.spec.fallback?.fixed
        ? absentValue(plan, false, this.encoder)
        : plan.json?.shownDefault;
      const inherited = isFields(outer) ? get(outer, key) : undefined;
      const fallback = inherited === undefined ? own : inherited;
      if (field.fields)
        return this.membersOf(field.fields, fallback, mayRequire && !hasOwnDefault(field));
      return { field, fallback, required: mayRequire && isRequired(plan, omitempty) };
    });
  }

  /** Adds an argument, a property, the name or the annotation. */
  private withEntry(node: Setting, member: Member): Setting {
    const { field, required } = member;
    const { plan, place, names } = field;
    const about = [...notesOn(plan), ...(required ? ["Required."] : [])].join(" ");
    const notes = about && !field.isWrapper ? [...node.notes, `${names[0]}: ${about}`] : node.notes;
    if (place === "name" || place === "type") {
      const texts = exampleNames(this.encoder, plan);
      if (place === "name")
        return {
          ...node,
          notes,
          name: slotOf([
            ...(node.name.candidates[0] === "-" ? [] : node.name.candidates),
            ...this.node(texts).name.candidates,
          ]),
        };
      const annotation = slotOf(texts.map((text) => this.printer.annotation(text)));
      return { ...node, notes, annotation: required ? annotation : node.annotation };
    }
    const isOptional = !required && !field.isWrapper;
    const key = place === "props" ? exampleNames(this.encoder, plan.key!)[0]! : names[0]!;
    const prefix = place === "arg" ? " " : this.printer.property(key, undefined, "");
    let slots =
      place === "args"
        ? this.args(plan, isOptional)
        : [slotOf(this.values(place === "props" ? plan.item! : plan, prefix), isOptional)];
    const draft = field.takesMany ? undefined : this.draftOfDefault(member);
    const holder = draft?.children[0];
    const [entry] = holder ? holder.args : [...(draft?.args ?? []), ...(draft?.props ?? [])];
    if (entry) {
      const text = prefix + this.printer.annotation(entry.type) + entry.text;
      slots = [slotOf([text, ...slots[0]!.candidates], isOptional)];
    }
    return { ...node, notes, entries: [...node.entries, ...slots] };
  }

  /** The nodes of a field. One that fits on a line shows its default, and a larger one notes it. */
  private childrenOf(member: Member): Setting[] {
    const { field, required, fallback } = member;
    const { plan, place, names } = field;
    const notes = notesOn(plan);
    const drafts = (plan.kind !== "struct" && this.draftOfDefault(member)?.children) || [];
    const text = printDrafts(drafts, this.printer).trimEnd();
    const name = this.printer.name(names[0]!);
    const isLine = text.startsWith(`${name} `) && !text.includes("\n") && !holdsSettings(plan);
    if (text && !isLine) notes.push(`The default is:\n${text}`);
    if (
      fallback === undefined &&
      plan.isScalar &&
      (plan.optional || plan.spec.fallback) &&
      !required
    )
      notes.push(plan.optional ? "Not set by default." : "The default is computed.");
    let forms: Setting[];
    if (place === "children") {
      forms = this.contents(plan).map((form) => ({ ...form, notes: [...notes, ...form.notes] }));
    } else {
      const node = this.node(names.slice(0, 1), notes, required);
      const hidesFields = plan.steps.some(({ transform }) => transform && !transform.keepsPaths);
      forms =
        place === "multiple"
          ? this.repeated(plan, node)
          : this.forms(plan, node, field.valueNamesNode, hidesFields ? undefined : fallback);
    }
    if (!isLine || forms.length === 0) return forms;
    const [first] = forms;
    const others = first!.entries.length === 1 ? first!.entries[0]!.candidates : [];
    return [{ ...first!, entries: [slotOf([text.slice(name.length), ...others])], children: [] }];
  }

  /** One node of a field that is tagged `multiple`, with the arguments that are its keys. */
  private repeated(plan: Plan, given: Setting): Setting[] {
    const item = plan.item!;
    const keys = plan.key
      ? [slotOf(this.values(plan.key, " ").filter((text) => text !== ' ""'))]
      : [];
    const node = { ...given, entries: [...given.entries, ...keys] };
    if (plan.key && plan.nestsKeys) return this.repeated(item, node);
    return this.forms(
      item,
      { ...node, notes: [...node.notes, ...notesOn(item), "May be repeated."] },
      false,
    );
  }

  private draftOfDefault({ field, fallback }: Member): NodeDraft | undefined {
    const { encoder } = this;
    const asChild = { ...field, asChild: true, propOnly: false };
    const draft = encoder.attempt(() =>
      draftOfField(encoder, asChild, fallback, new NodeDraft("-", 0)),
    );
    for (const child of draft?.children ?? []) child.comment = undefined;
    return draft;
  }
}

/** The shapes of a JSON value that has several. Where anything goes, a single value stands for all. */
function shapesOf(plan: Plan): Plan[] | undefined {
  if (!plan.json || plan.kind !== "any") return undefined;
  const shapes = (["value", "array", "object"] as const)
    .filter((shape) => specOfShape(plan.json!.shapesAt(), shape))
    .map((shape) => planOfShape(plan, shape));
  return shapes.length > 0 && shapes.every(({ kind }) => kind !== "any") ? shapes : undefined;
}

/** Whether a type has only single values. */
function isSingle(plan: Plan): boolean {
  return plan.isScalar && (shapesOf(plan)?.every(isSingle) ?? true);
}

/** Whether a type has parts with names of their own, which its default alone would not show. */
function holdsSettings(plan: Plan): boolean {
  const parts = shapesOf(plan) ?? (plan.item ? [plan.item] : plan.items);
  if (plan.kind === "any") return parts.some((part) => !part.isScalar && !part.item?.isScalar);
  return (
    plan.kind === "struct" || (plan.kind === "union" && !plan.isScalar) || parts.some(holdsSettings)
  );
}

function notesOn(plan: Plan): string[] {
  const { doc, deprecated, core } = plan.spec;
  const hasChoices =
    core.kind === "enum" ? core.values.length > 1 : plan.kind === "choice" && plan.isScalar;
  return [
    doc ?? [],
    hasChoices ? `Takes ${expectedOf(plan)}.` : [],
    deprecated === undefined ? [] : `Deprecated. ${deprecated}`.trim(),
  ].flat();
}
