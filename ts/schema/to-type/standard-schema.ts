import { describe } from "../../diagnostics/describe.js";
import { messageOf, type Path } from "../../diagnostics/wording.js";
import type { Fields } from "../../marshal/objects.js";
import { IssueError } from "../../marshal/plan/session.js";
import type { CheckIssue, StandardSchema } from "../../marshal/types/hooks.js";
import type { Values } from "../../marshal/types/infer.js";
import type { Conversion } from "../../marshal/types/spec.js";
import { invalidType } from "../../marshal/types/tag.js";
import type { KdlType } from "../../marshal/types/type.js";
import { Converter } from "./converter.js";
import { inputFor, validPart, type Outcome } from "./invert.js";
import { namingIn, typeOf, type FromSchemaOptions } from "./json-schema.js";
import { SchemaIndex } from "./schema-index.js";

/** A Standard Schema that can describe its input as JSON Schema, as those of zod and arktype can. */
export interface StandardJsonSchema<Input = unknown, Output = Input> {
  readonly "~standard": StandardSchema["~standard"] & {
    readonly vendor?: string;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
    readonly jsonSchema: {
      readonly input: (options: {
        target: string;
        libraryOptions?: Record<string, unknown>;
      }) => object;
    };
  };
}

/** What `marshal` takes: an output, or where outputs are inputs too, one that leaves out its defaults. */
export type StandardValues<Input, Output> = Values<
  Output,
  [Output] extends [Input] ? Input : Output
> & { schemaInput: Input };

const HOW_TO_DESCRIBE: Readonly<Record<string, string>> = {
  zod: 'Use zod 4.2 or later, and import it from "zod" rather than "zod/mini".',
  valibot: 'Pass `toStandardJsonSchema(schema)`, from "@valibot/to-json-schema".',
  arktype: "Use arktype 2.1.28 or later.",
};

const ASYNC_HELP = "Take its asynchronous parts out, and run them on the result.";

/**
 * Makes a type of a schema from zod, valibot, arktype or another library that follows Standard
 * Schema. The schema validates the whole value once, and its output is the result.
 */
export function fromStandardSchema<Input, Output>(
  schema: StandardJsonSchema<Input, Output>,
  options: FromSchemaOptions = {},
): KdlType<StandardValues<Input, Output>, "open"> {
  const converter = new Converter(new SchemaIndex(describeInput(schema)), namingIn(options), true);
  const run = (input: unknown): Outcome => {
    const result = schema["~standard"].validate(input);
    if (!("then" in result)) return outcomeOf(result);
    result.then(undefined, () => {});
    const message = "the schema gave a promise, but marshalling is synchronous";
    throw new IssueError({ code: "kdl::invalid-type", path: [], message, help: ASYNC_HELP });
  };
  // The check and the transform share one validation.
  let checked: { input: unknown; outcome: Outcome } | undefined;
  const check = (input: unknown): readonly CheckIssue[] => {
    const result = schema["~standard"].validate(input);
    // The session refuses a promise.
    return "then" in result
      ? (result as never)
      : (checked = { input, outcome: outcomeOf(result) }).outcome.issues;
  };
  // zod can take a value back through its codecs.
  const { safeEncode } = schema as { safeEncode?(value: unknown): { data?: unknown } };
  const rewrite = (value: unknown, old: readonly unknown[]): unknown =>
    inputFor(value, old, run, () => safeEncode?.call(schema, value).data);
  const transform: Conversion = {
    keepsPaths: true,
    read(input) {
      const { value, issues } = checked && checked.input === input ? checked.outcome : run(input);
      checked = undefined;
      if (issues.length > 0) throw new Error(issues[0]!.message);
      return value;
    },
    readPartial: (input) => validPart(input, run).output,
    write: (value) => rewrite(value, []),
    rewrite,
  };
  return typeOf(converter, [{ check, message: undefined }, { transform }]) as KdlType<
    StandardValues<Input, Output>,
    "open"
  >;
}

/** A validation's result, with an issue for each unknown key. */
function outcomeOf({
  value,
  issues = [],
}: {
  value?: unknown;
  issues?: Iterable<object> | undefined;
}): Outcome {
  // Array.from, because arktype's arrays are of subclasses that `map` would construct.
  const found = Array.from(issues as Iterable<Fields>).flatMap((issue): Outcome["issues"] => {
    const segments = Array.from((issue.path ?? []) as Iterable<unknown>);
    const path: Path = segments.map(
      (step) => (typeof step === "object" ? (step as Fields).key : step) as string,
    );
    const atKey =
      issue.code === "invalid_key" || (segments.at(-1) as Fields | undefined)?.origin === "key";
    if (issue.code !== "unrecognized_keys")
      return [{ message: issue.message as string, path, atKey }];
    const message = "is not a name that the schema allows here";
    return (issue.keys as string[]).map((key) => {
      return { code: "kdl::unknown-node", message, path: [...path, key], atKey: true };
    });
  });
  return { value, issues: found };
}

/** The JSON Schema of what a schema takes. What JSON cannot hold is marked, or else left open. */
function describeInput(schema: StandardJsonSchema): object {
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
  if ((schema as { async?: unknown }).async === true)
    invalidType("The schema is asynchronous, but marshalling is not", ASYNC_HELP);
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
