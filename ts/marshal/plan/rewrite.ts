import { FormatError } from "../formats/index.js";
import { classOf, type Fields } from "../objects.js";
import { mayBeScalar, type Core, type Spec, type ValueStep } from "../types/spec.js";
import { NO_TAG, type Placement } from "../types/tag.js";
import { bareSpec } from "../types/type.js";
import { describe } from "../wording.js";

// Some tags are shorthand for other types. Spelling those out here keeps them out of the decoder and encoder.

const BYTE_STEP: ValueStep = {
  transform: {
    read: (numbers) => Uint8Array.from(numbers as number[]),
    write(bytes) {
      if (classOf(bytes) === "Uint8Array") return Array.from(bytes as Uint8Array);
      throw new FormatError(`expected a Uint8Array, found ${describe(bytes)}`);
    },
  },
};

/** Bytes as a list of numbers. */
export function asByteList(spec: Spec): Spec {
  const { fallback, tag } = spec;
  return {
    ...spec,
    core: { kind: "list", item: bareSpec({ kind: "int", range: { min: 0, max: 255 } }) },
    tag: { ...tag, place: tag.place === "arg" ? "args" : tag.place },
    steps: [BYTE_STEP, ...spec.steps],
    fallback: fallback && { ...fallback, after: fallback.after + 1 },
  };
}

/** The key of the one field of the struct that `unwrap` stands for. Paths leave it out. */
export const WRAPPED = "\0wrapped";

const UNWRAP_STEP: ValueStep = {
  transform: {
    read: (fields) => (fields as Fields)[WRAPPED],
    write: (value) => ({ [WRAPPED]: value }),
    keepsPaths: true,
  },
};

/** A field, with `omitempty`, `-` and `unwrap` spelt out. `name` is its name in KDL. */
export function asField(given: Spec, name: string): Spec {
  const { tag, core, json } = given;
  // Of a JSON value's shapes, only an object can be a struct's remaining children.
  const object = tag.place === "children" && core.kind === "any" && json?.shapesAt().object();
  if (object) return asField({ ...given, core: object.core }, name);
  const noValue = tag.place === "skip" || (tag.omitempty && !hasZero(core) && !given.nullable);
  const spec = noValue && !given.fallback && !hasEmpty(core) ? { ...given, optional: true } : given;
  if (!tag.inner) return spec;
  const outerTag = { ...tag, inner: undefined, format: undefined, pairs: undefined };
  if (tag.place === "multiple" && "item" in core) {
    return { ...spec, core: { ...core, item: wrap(core.item, spec, name) }, tag: outerTag };
  }
  const filled = spec.fallback ?? (!spec.optional && hasEmpty(core));
  const fallback = filled ? { make: () => ({}), after: 0 } : undefined;
  const { optional, doc } = spec;
  return { ...wrap(spec, spec, name), tag: outerTag, optional, fallback, doc };
}

function wrap(spec: Spec, { tag }: Spec, fieldName: string): Spec {
  const { name, place = name === undefined ? innerPlace(spec) : undefined } = tag.inner!;
  const picksByName = spec.core.kind === "union" && place === "child";
  const innerTag = {
    ...NO_TAG,
    text: tag.text,
    name: name ?? (picksByName ? undefined : fieldName),
    place,
    format: spec.tag.format ?? tag.format,
    pairs: tag.pairs,
    childvalues: tag.childvalues,
  };
  const eager = new Map([[WRAPPED, { ...spec, tag: innerTag, doc: undefined }]]);
  const members = { keys: [WRAPPED], lazy: false, eager, all: () => eager };
  const core: Core = {
    kind: "struct",
    members,
    names: undefined,
    scalars: "prop",
    strictPlacement: false,
    create: undefined,
  };
  return { ...bareSpec(core), steps: [UNWRAP_STEP] };
}

/** Where a bare `unwrap` looks for a value. */
function innerPlace(spec: Spec): Placement {
  const { core } = spec;
  if (mayBeScalar(spec)) return "arg";
  if (core.kind === "list" && mayBeScalar(core.item)) return "args";
  if (core.kind === "tuple" && core.items.every(mayBeScalar)) return "args";
  const holdsMany = ["list", "tuple", "record", "map", "struct"].includes(core.kind);
  return holdsMany ? "children" : "child";
}

/** Whether a type has a value when absent, with no default given. */
export function hasEmpty({ kind }: Core): boolean {
  return (
    kind === "list" || kind === "record" || kind === "map" || kind === "flag" || kind === "span"
  );
}

/** Whether a kind of type has a zero value for `omitempty`. */
export function hasZero({ kind }: Core): boolean {
  return !["time", "enum", "choice", "union", "any", "node", "custom"].includes(kind);
}
