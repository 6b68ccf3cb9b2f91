// Asks zod, valibot, arktype or another library about a schema's input.
import { describe } from "../../diagnostics/describe.js";
import { messageOf } from "../../diagnostics/wording.js";
import { isPlain, type Fields } from "../../marshal/objects.js";
import { invalidType } from "../../marshal/types/tag.js";
import type { StandardJsonSchema } from "./standard-schema.js";

const HOW_TO_DESCRIBE: Readonly<Record<string, string>> = {
  zod: 'Use zod 4.2 or later, and import it from "zod" rather than "zod/mini".',
  valibot: 'Pass `toStandardJsonSchema(schema)`, from "@valibot/to-json-schema".',
  arktype: "Use arktype 2.1.28 or later.",
};

/** The JSON Schema of what a schema takes. What JSON cannot hold is marked, or else left open. */
export function describeInput(schema: StandardJsonSchema): object {
  const {
    validate,
    jsonSchema,
    vendor = "",
  } = (schema as Partial<StandardJsonSchema> | null)?.["~standard"] ?? {};
  if (typeof validate !== "function") {
    const help =
      "Pass a schema of zod, valibot or arktype. For a JSON Schema, use `fromJsonSchema`.";
    invalidType(`Expected a Standard Schema, not ${describe(schema)}`, help);
  }
  const otherwise = "Or give its JSON Schema to `fromJsonSchema`, and add `.check(schema)`.";
  const help = `${Object.hasOwn(HOW_TO_DESCRIBE, vendor) ? HOW_TO_DESCRIBE[vendor] : "Use a library that has it."} ${otherwise}`;
  if (typeof jsonSchema?.input !== "function")
    invalidType(
      "The schema lacks the Standard JSON Schema interface, which says how to read KDL for it",
      help,
    );
  const describeWith = (libraryOptions: Fields): object => {
    try {
      return jsonSchema.input({ target: "draft-2020-12", libraryOptions });
    } catch {
      return jsonSchema.input({ target: "draft-07", libraryOptions });
    }
  };
  try {
    if (vendor === "zod") return describeZod(describeWith);
    if (vendor === "valibot")
      return describeWith({ errorMode: "ignore", overrideSchema: markValibot });
    return describeWith(vendor === "arktype" ? { fallback: markArktype } : {});
  } catch (error) {
    return invalidType(
      `The schema cannot describe itself as JSON Schema: ${messageOf(error)}`,
      otherwise,
    );
  }
}

/** The mark for a kind of schema in zod or valibot. An object that is not marked keeps unknown keys. */
function markFor(kind: unknown): Fields {
  if (kind === "object") return { "x-kdl-type": "strip" };
  return kind === "date" || kind === "bigint" ? { "x-kdl-type": kind } : {};
}

interface ZodNode {
  _zod: { def: ZodDefinition; optin?: string };
  safeEncode?(value: unknown): { data?: unknown };
}

type ZodDefinition = {
  type: string;
  values?: unknown[];
  shape?: Record<string, ZodNode>;
  items?: ZodNode[];
  options?: ZodNode[];
  getter?(): ZodNode;
} & { [Key in "catchall" | "element" | "valueType" | "innerType" | "in" | "out"]?: ZodNode };

/** Takes an output back through the codecs of a zod schema. Gives `undefined` if it does not fit. */
export function encodeZod(schema: object | undefined, value: unknown): unknown {
  try {
    return (schema as ZodNode | undefined)?.safeEncode?.(value).data;
  } catch {
    // zod throws at a one-way transform, so the codecs beside it are taken one by one.
    const { def } = (schema as ZodNode)["_zod"] ?? {};
    const inner = def?.innerType ?? def?.out ?? def?.getter?.();
    if (inner) return encodeZod(inner, value);
    if (def?.options)
      return def.options.reduce<unknown>((found, one) => found ?? encodeZod(one, value), undefined);
    if (!def || !(Array.isArray(value) || isPlain(value))) return value;
    const wanted = Object.entries(def.shape ?? {}).filter(([, own]) => !own["_zod"].optin);
    if (wanted.some(([key]) => !(key in value))) return undefined;
    const parts = Object.entries(value).map(([key, part]) => {
      const own = def.shape?.[key] ?? def.items?.[Number(key)] ?? def.element ?? def.valueType;
      return [key, own ? encodeZod(own, part) : part, part] as const;
    });
    if (parts.some(([, input, part]) => input === undefined && part !== undefined))
      return undefined;
    return Array.isArray(value) ? parts.map(([, input]) => input) : Object.fromEntries(parts);
  }
}

function describeZod(describeWith: (options: Fields) => object): object {
  let preprocesses = false;
  const describeOnce = (strips: boolean): object =>
    describeWith({
      unrepresentable: "any",
      override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: Fields }) {
        const { type, catchall, in: first, values } = zodSchema["_zod"].def;
        preprocesses ||= first?.["_zod"].def.type === "transform";
        const kind = values?.every((one) => typeof one === "bigint") ? "bigint" : type;
        if (kind !== "object" || (strips && !catchall)) Object.assign(jsonSchema, markFor(kind));
      },
    });
  const described = describeOnce(true);
  // `z.preprocess` may have a use for keys that the object after it does not know.
  return preprocesses ? describeOnce(false) : described;
}

function markValibot(context: { valibotSchema: Fields; jsonSchema: Fields }): Fields {
  return { ...context.jsonSchema, ...markFor(context.valibotSchema.type) };
}

function markArktype({ code, domain, base }: Fields): Fields {
  return { ...(base as Fields), ...markFor(code === "domain" ? domain : code) };
}
