import { isFields } from "../../marshal/objects.js";

/** A JSON Schema: an object of keywords, or `true` or `false` for one that accepts all or nothing. */
export type JsonSchema = boolean | object;

type Table<T = JsonSchema> = Readonly<Record<string, T>>;

/** The keywords of one schema, once those with a malformed value have been taken out. */
export interface Keywords {
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  /** In draft 4, a boolean that makes `minimum` exclusive. */
  exclusiveMinimum?: number | boolean;
  exclusiveMaximum?: number | boolean;
  multipleOf?: number;
  /** Before draft 2020-12, an array here means `prefixItems`. */
  items?: JsonSchema | JsonSchema[];
  prefixItems?: JsonSchema[];
  additionalItems?: JsonSchema;
  unevaluatedItems?: JsonSchema;
  contains?: JsonSchema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  properties?: Table;
  patternProperties?: Table;
  additionalProperties?: JsonSchema;
  unevaluatedProperties?: JsonSchema;
  propertyNames?: JsonSchema;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  dependencies?: Table<JsonSchema | string[]>;
  dependentRequired?: Table<string[]>;
  dependentSchemas?: Table;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  not?: JsonSchema;
  if?: JsonSchema;
  then?: JsonSchema;
  else?: JsonSchema;
  title?: unknown;
  description?: unknown;
  default?: unknown;
  examples?: unknown;
  deprecated?: unknown;
  deprecationMessage?: unknown;
  /** A struct tag, which names and places a field. */
  kdl?: string;
  /** Marks what a Standard Schema wants as a `Date` or a bigint, which JSON Schema cannot say. */
  "x-kdl-type"?: unknown;
}

/** The names that `type` takes, and what messages call a value of each. */
export const TYPE_NAMES: ReadonlyMap<unknown, string> = /* @__PURE__ */ new Map([
  ["string", "a string"],
  ["integer", "an integer"],
  ["number", "a number"],
  ["boolean", "a boolean"],
  ["array", "an array"],
  ["object", "an object"],
  ["null", "null"],
]);

/** The narrowest name of a value's type. A value that JSON cannot hold has none of `TYPE_NAMES`. */
export function typeOf(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (typeof value === "object") return isFields(value) ? "object" : "instance";
  if (typeof value !== "number") return typeof value;
  return Number.isInteger(value) ? "integer" : Number.isFinite(value) ? "number" : "non-finite";
}

/** Whether the keyword `type` admits the values of a type. */
export function admits(type: string | readonly string[], name: string): boolean {
  if (typeof type !== "string") return type.some((one) => admits(one, name));
  return type === name || (type === "number" && name === "integer");
}

/** The schemas of an array's first items, and the schema of the rest, in any draft's spelling. */
export function itemSchemas({ items, prefixItems = [], additionalItems }: Keywords): {
  prefix: readonly JsonSchema[];
  rest: JsonSchema | undefined;
} {
  return Array.isArray(items)
    ? { prefix: items, rest: additionalItems }
    : { prefix: prefixItems, rest: items };
}

/** Whether a value can be a schema. */
export function isSchema(value: unknown): value is JsonSchema {
  return typeof value === "boolean" || isFields(value);
}

/** What a keyword's value must be. */
interface Grammar {
  test(value: unknown): boolean;
  /** Where it has subschemas: as itself or its items, as its members, or at the URL that it is. */
  holds?: "schemas" | "table" | "reference" | undefined;
  /** Whether it has no effect on what is valid. */
  isAnnotation?: boolean;
}

/** Every known keyword. */
export const GRAMMAR: ReadonlyMap<string, Grammar> = /* @__PURE__ */ grammar();

function grammar(): Map<string, Grammar> {
  type Test = Grammar["test"];
  const is =
    (type: string): Test =>
    (value) =>
      typeof value === type;
  const listOf =
    (test: Test): Test =>
    (value) =>
      Array.isArray(value) && value.every(test);
  const tableOf =
    (test: Test): Test =>
    (value) =>
      isFields(value) && Object.values(value).every(test);
  const either =
    (a: Test, b: Test): Test =>
    (value) =>
      a(value) || b(value);
  const isType: Test = (value) =>
    Array.isArray(value)
      ? value.length <= TYPE_NAMES.size && value.every((name) => TYPE_NAMES.has(name))
      : TYPE_NAMES.has(value);
  const names = listOf(is("string"));
  const rows: [keywords: string, test: Test, holds?: Grammar["holds"]][] = [
    ["type", isType],
    ["enum", Array.isArray],
    ["const", () => true],
    ["format pattern", is("string")],
    ["$ref $dynamicRef $recursiveRef", is("string"), "reference"],
    ["minimum maximum minLength maxLength minItems maxItems", is("number")],
    ["minContains maxContains minProperties maxProperties", is("number")],
    ["multipleOf", (value) => Number.isFinite(value) && (value as number) > 0],
    ["exclusiveMinimum exclusiveMaximum", either(is("number"), is("boolean"))],
    ["uniqueItems", is("boolean")],
    ["required", names],
    ["dependentRequired", tableOf(names)],
    ["dependencies", tableOf(either(isSchema, names)), "table"],
    ["properties patternProperties dependentSchemas", isFields, "table"],
    ["items", either(isSchema, listOf(isSchema)), "schemas"],
    ["prefixItems allOf anyOf oneOf", listOf(isSchema), "schemas"],
    ["additionalItems unevaluatedItems contains not if then else", isSchema, "schemas"],
    ["additionalProperties unevaluatedProperties propertyNames", isSchema, "schemas"],
  ];
  const annotations: typeof rows = [
    ["definitions $defs", isFields, "table"],
    ["kdl", is("string")],
    ["$schema $id id $anchor $dynamicAnchor $recursiveAnchor $vocabulary $comment", () => true],
    ["title description default examples deprecated readOnly writeOnly", () => true],
    // Those of editors.
    ["markdownDescription enumDescriptions markdownEnumDescriptions defaultSnippets", () => true],
    ["deprecationMessage allowComments allowTrailingCommas doNotSuggest", () => true],
  ];
  return new Map(
    [...rows, ...annotations].flatMap(([keywords, test, holds], at) =>
      keywords.split(" ").map((key) => [key, { test, holds, isAnnotation: at >= rows.length }]),
    ),
  );
}

/** For each format of JSON Schema that is checked, its name in KDL Schema. */
export const FORMATS: ReadonlyMap<unknown, string> = /* @__PURE__ */ formats();

function formats(): Map<string, string> {
  const same =
    "date-time date time duration email idn-email hostname idn-hostname ipv4 ipv6 uuid regex";
  const renamed = "uri uri-reference uri-template iri iri-reference";
  return new Map(
    `${same} ${renamed}`.split(" ").map((name) => [name, name.replace(/(?<=^[ui]r)i/, "l")]),
  );
}
