// Asks zod, valibot, arktype or another library for the JSON Schema of a schema's input.
import { describe } from "../../diagnostics/describe.js";
import { messageOf } from "../../diagnostics/wording.js";
import type { Fields } from "../../marshal/objects.js";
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
  _zod: { def: { type: string; catchall?: unknown; in?: ZodNode } };
}

function describeZod(describeWith: (options: Fields) => object): object {
  let preprocesses = false;
  const describeOnce = (strips: boolean): object =>
    describeWith({
      unrepresentable: "any",
      override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: Fields }) {
        const { type, catchall, in: first } = zodSchema["_zod"].def;
        preprocesses ||= first?.["_zod"].def.type === "transform";
        if (type !== "object" || (strips && !catchall)) Object.assign(jsonSchema, markFor(type));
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
