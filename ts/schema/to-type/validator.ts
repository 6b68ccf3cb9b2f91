import { missingMessage, rangeText } from "../../diagnostics/sentences.js";
import { suggest } from "../../diagnostics/suggest.js";
import { quote } from "../../diagnostics/wording.js";
import { equalityKey } from "../../marshal/equality-key.js";
import { get, type Fields } from "../../marshal/objects.js";
import type { CheckIssue } from "../../marshal/types/hooks.js";
import { MAX_DEPTH, MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { Budget, MAX_SCHEMA_DEPTH, OverBudget } from "../limits.js";
import { numberMismatch, stringMismatch } from "../validate/value-limits.js";
import {
  admits,
  FORMATS,
  itemSchemas,
  typeOf,
  type JsonSchema,
  type Keywords,
} from "./keywords.js";
import { UNAVAILABLE, type SchemaIndex } from "./schema-index.js";
import { mismatch, nearestOf, UNKNOWN_KEY, type Violation } from "./violations.js";

/** The steps of the budget that applying one schema to one value counts for. */
const SCHEMA_STEPS = 4;

/** The steps that an alternative which does not fit counts for, and again each violation that is ranked. */
const MISS_STEPS = 12;

/** What a JSON Schema finds wrong in a value. `nameOf` gives the name that a property has in KDL. */
export function issuesIn(
  value: unknown,
  index: SchemaIndex,
  nameOf: (key: string) => string,
): CheckIssue[] {
  try {
    const validator = new Validator(index, Budget.forText(sizeOf(value)), nameOf);
    return validator
      .check(index.root, value)
      .violations.map(({ code, path, atKey, message, help }) => {
        return { code, path, atKey, message: message(), help: help?.() };
      });
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    const message = "checking this value against the JSON Schema passes the limit on work";
    const help =
      "The schema refers to itself without end, or has too many alternatives or too large a pattern.";
    return [{ code: "kdl::too-large", message, help }];
  }
}

/** What a schema found in a value. */
class Result {
  readonly violations: Violation[] = [];
  /** The keys or indexes that some keyword has looked at, which `unevaluated…` then passes over. */
  readonly evaluated: (string | number)[] = [];
  /** Set if something was left unchecked, so that passing must not count against the value. */
  isUnsure = false;

  get ok(): boolean {
    return this.violations.length === 0;
  }

  add(violation: Violation): void {
    if (this.violations.length <= MAX_DIAGNOSTICS) this.violations.push(violation);
  }

  fail(code: Violation["code"], message: () => string, ...path: (string | number)[]): void {
    this.add({ code, message, path });
  }

  checkCount(what: string, count: number, min?: number, max?: number): void {
    if (count >= (min ?? 0) && count <= (max ?? Infinity)) return;
    const message = `the number of ${what} must be ${rangeText(min, max)}, but is ${count}`;
    this.fail("kdl::out-of-range", () => message);
  }
}

/** Checks one JSON value against a JSON Schema. Throws `OverBudget` rather than take long. */
class Validator {
  /** The results of references. Without them, nested alternatives take exponential time. */
  private readonly cache = new Map<JsonSchema, Map<unknown, Result>>();
  private depth = 0;

  constructor(
    private readonly index: SchemaIndex,
    private readonly budget: Budget,
    private readonly nameOf: (key: string) => string,
  ) {}

  /** Applies a schema to a value. */
  check(schema: JsonSchema, value: unknown): Result {
    this.budget.spend(SCHEMA_STEPS);
    if (++this.depth > MAX_SCHEMA_DEPTH) throw new OverBudget();
    const result = new Result();
    result.isUnsure = schema === UNAVAILABLE;
    const keywords = this.index.keywordsOf(schema);
    const type = typeOf(value);
    if (schema === false) result.fail("kdl::check-failed", () => "is not allowed here");
    else if (this.checkType(keywords, value, type, result)) {
      for (const target of this.index.targetsOf(schema))
        this.join(result, this.cached(target, value));
      this.checkCombinations(keywords, value, result);
      if (type === "object") this.checkObject(keywords, value as Fields, result);
      else if (type === "array") this.checkArray(keywords, value as unknown[], result);
      else this.checkLimits(keywords, value, result);
    }
    this.depth--;
    return result;
  }

  private cached(schema: JsonSchema, value: unknown): Result {
    let results = this.cache.get(schema);
    if (!results) this.cache.set(schema, (results = new Map()));
    let result = results.get(value);
    if (!result) results.set(value, (result = this.check(schema, value)));
    return result;
  }

  /** Adds what another schema found in the same value. */
  private join(result: Result, { violations, evaluated, isUnsure }: Result): void {
    result.isUnsure ||= isUnsure;
    this.budget.spend(violations.length + evaluated.length);
    for (const violation of violations) result.add(violation);
    for (const key of evaluated) result.evaluated.push(key);
  }

  /** Applies a schema to one member or item. */
  private checkPart(schema: JsonSchema, key: string | number, part: unknown, result: Result): void {
    result.evaluated.push(key);
    const { violations, isUnsure } = this.check(schema, part);
    result.isUnsure ||= isUnsure;
    for (const violation of violations) {
      this.budget.spend(violation.path.length);
      result.add({ ...violation, path: [key, ...violation.path] });
    }
  }

  private checkType(keywords: Keywords, found: unknown, name: string, result: Result): boolean {
    const { type, const: only } = keywords;
    for (const values of [only === undefined ? undefined : [only], keywords.enum]) {
      if (!values || !result.ok) continue;
      this.budget.spend(1 + (values.length >> 3));
      const key = typeof found === "object" && this.equalityKey(found);
      const isListed = key
        ? values.some((value) => typeof value === "object" && this.equalityKey(value) === key)
        : values.includes(found);
      if (!isListed) result.add(mismatch({ types: [], values, found }));
    }
    if (result.ok && type !== undefined && !admits(type, name))
      result.add(mismatch({ types: [type].flat(), values: [], found }));
    return result.ok;
  }

  private equalityKey(value: unknown): string {
    this.budget.spend(sizeOf(value) >> 3);
    return equalityKey(value);
  }

  private checkCombinations(keywords: Keywords, value: unknown, result: Result): void {
    const { allOf, anyOf, oneOf, not } = keywords;
    for (const schema of allOf ?? []) this.join(result, this.check(schema, value));
    for (const schemas of [anyOf, oneOf]) {
      if (!schemas) continue;
      const results = schemas.map((schema) => this.check(schema, value));
      const passed = results.filter(({ ok }) => ok);
      this.budget.spend(MISS_STEPS * (results.length - passed.length));
      for (const one of passed) this.join(result, one);
      if (passed.length === 0) {
        const all = results.map(({ violations }) => violations);
        this.budget.spend(
          all.flat().reduce((sum, one) => sum + MISS_STEPS + (one.wanted?.values.length ?? 0), 0),
        );
        for (const violation of nearestOf(all)) result.add(violation);
        // Do not report its members as unevaluated too.
        if (typeof value === "object") for (const key in value) result.evaluated.push(key);
      } else if (schemas === oneOf && passed.filter(({ isUnsure }) => !isUnsure).length > 1) {
        const message = `fits ${passed.length} alternatives of the schema's \`oneOf\`, but must fit just one`;
        result.fail("kdl::check-failed", () => message);
      }
    }
    const negated = not === undefined ? undefined : this.check(not, value);
    if (negated?.ok && negated.isUnsure) result.isUnsure = true;
    else if (negated?.ok) {
      result.fail("kdl::check-failed", () => {
        const names =
          this.index.keywordsOf(not!).required?.map((key) => quote(this.nameOf(key))) ?? [];
        return names.length > 0
          ? `must not have ${names.join(" together with ")}`
          : "is ruled out by the schema's `not`";
      });
    }
    if (keywords.if !== undefined) {
      const condition = this.check(keywords.if, value);
      if (condition.ok) this.join(result, condition);
      if (condition.ok && condition.isUnsure) return;
      this.join(result, this.check((condition.ok ? keywords.then : keywords.else) ?? true, value));
    }
  }

  private checkLimits(keywords: Keywords, value: unknown, result: Result): void {
    const { minLength, maxLength, format, pattern, minimum, maximum, multipleOf } = keywords;
    const { exclusiveMinimum: above, exclusiveMaximum: below } = keywords;
    let broken;
    if (typeof value === "string") {
      const formats = format === undefined ? undefined : [FORMATS.get(format)!];
      const patterns = pattern !== undefined && this.index.canUse(pattern) ? [pattern] : undefined;
      result.isUnsure ||= pattern !== undefined && !patterns;
      broken = stringMismatch({ minLength, maxLength, formats, patterns }, value, this.budget);
    } else if (typeof value === "number") {
      const limits = {
        atLeast: minimum,
        atMost: maximum,
        above: above === true ? minimum : above === false ? undefined : above,
        below: below === true ? maximum : below === false ? undefined : below,
        multipleOf: multipleOf === undefined ? undefined : [multipleOf],
      };
      broken = numberMismatch(limits, value, this.budget);
    }
    if (broken) result.fail(broken.code, broken.message);
  }

  private checkArray(keywords: Keywords, items: readonly unknown[], result: Result): void {
    const { contains, minContains = 1, maxContains, unevaluatedItems } = keywords;
    const { prefix, rest } = itemSchemas(keywords);
    result.checkCount("items", items.length, keywords.minItems, keywords.maxItems);
    const checked = rest === undefined ? Math.min(prefix.length, items.length) : items.length;
    for (let at = 0; at < checked; at++) this.checkPart(prefix[at] ?? rest!, at, items[at], result);
    if (contains !== undefined) {
      const fitting = [...items.keys()].filter((at) => this.check(contains, items[at]).ok);
      result.checkCount("items that fit `contains`", fitting.length, minContains, maxContains);
      for (const at of fitting) result.evaluated.push(at);
    }
    if (keywords.uniqueItems) {
      const seen = new Set<string>();
      items.forEach((item, at) => {
        if (seen.size === seen.add(this.equalityKey(item)).size)
          result.fail("kdl::check-failed", () => "repeats an earlier item", at);
      });
    }
    if (unevaluatedItems === undefined || result.isUnsure) return;
    const evaluated = new Set(result.evaluated.map(Number));
    for (const [at, item] of items.entries())
      if (!evaluated.has(at)) this.checkPart(unevaluatedItems, at, item, result);
  }

  private checkObject(keywords: Keywords, object: Fields, result: Result): void {
    const { index, budget, nameOf } = this;
    const { properties = {}, propertyNames, unevaluatedProperties } = keywords;
    const { dependencies, dependentRequired, dependentSchemas } = keywords;
    // As for `JSON.stringify`, a member that is `undefined` is absent.
    const keys = Object.keys(object).filter((key) => object[key] !== undefined);
    budget.spend(keys.length);
    result.checkCount("members", keys.length, keywords.minProperties, keywords.maxProperties);
    const checkMember = (schema: JsonSchema, key: string): void => {
      if (schema !== false) return this.checkPart(schema, key, object[key], result);
      result.evaluated.push(key);
      const known = (): string[] => Object.keys(properties).filter((other) => other !== key);
      const help = (): string | undefined => suggest(key, known().map(nameOf));
      result.add({
        code: "kdl::unknown-node",
        path: [key],
        atKey: true,
        message: () => UNKNOWN_KEY,
        help,
      });
    };
    const requireKeys = (names: readonly string[], reason = ""): void => {
      budget.spend(names.length);
      for (const name of names) {
        if (get(object, name) !== undefined) continue;
        result.fail("kdl::missing-field", () => missingMessage(quote(nameOf(name))) + reason, name);
      }
    };
    requireKeys(keywords.required ?? []);
    for (const key of keys) {
      for (const schema of index.schemasOfMember(keywords, key, budget)) checkMember(schema, key);
      const misnamed = propertyNames === undefined ? [] : this.check(propertyNames, key).violations;
      for (const violation of misnamed)
        result.add({ ...violation, path: [key], atKey: true, wanted: undefined });
      for (const table of [dependencies, dependentRequired, dependentSchemas]) {
        const need = table && (get(table, key) as JsonSchema | string[] | undefined);
        if (Array.isArray(need)) requireKeys(need, `, which ${quote(nameOf(key))} needs`);
        else if (need !== undefined) this.join(result, this.check(need, object));
      }
    }
    if (unevaluatedProperties === undefined || result.isUnsure) return;
    const evaluated = new Set(result.evaluated);
    for (const key of keys) if (!evaluated.has(key)) checkMember(unevaluatedProperties, key);
  }
}

/** About how long a value's text is, which the limit on work grows with. */
function sizeOf(value: unknown, depth = 0): number {
  if (depth > MAX_DEPTH + 2) throw new OverBudget();
  let size = typeof value === "string" ? 16 + value.length : 16;
  if (typeof value !== "object") return size;
  for (const key in value) size += key.length + sizeOf((value as Fields)[key], depth + 1);
  return size;
}
