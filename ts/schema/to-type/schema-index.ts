import { describe } from "../../diagnostics/describe.js";
import { fail } from "../../diagnostics/error.js";
import { quote, show } from "../../diagnostics/wording.js";
import { get, isFields, type Fields } from "../../marshal/objects.js";
import {
  MAX_FULL_PATTERNS,
  MAX_PATTERN,
  MAX_SCHEMA_DEPTH,
  MAX_SCHEMA_FILES,
  type Budget,
} from "../limits.js";
import { matches } from "../pattern/match.js";
import { parsePattern, PatternError } from "../pattern/parse.js";
import { FORMATS, GRAMMAR, isSchema, type JsonSchema, type Keywords } from "./keywords.js";
import { isAbsolute, parseUrl, relativePath, UNNAMED } from "./urls.js";

/**
 * Gives the schema that a reference names, or `undefined` to leave that part unchecked. `uri` has
 * no fragment, and is absolute if an `$id` makes it so. `path` leads to it from the main schema's
 * folder, if both are on one host.
 */
export type ResolveSchema = (uri: string, path: string | undefined) => JsonSchema | undefined;

/** A keyword of a JSON Schema that has no effect on what is accepted. */
export interface UncheckedKeyword {
  keyword: string;
  /** The first place where it is, as in `#/properties/name/format`. */
  pointer: string;
  reason: string;
}

/** Where a schema is: the URL that its references are relative to, and its draft's rules. */
interface Scope {
  base: string;
  /** Up to draft 7, `$ref` hides the keywords beside it. */
  refIsAlone: boolean;
  idKeyword: "id" | "$id";
}

/** Where a keyword is. Its pointer is built by concatenation, which takes constant time. */
type Place = Omit<UncheckedKeyword, "reason">;

/** The keys of a `patternProperties` that can be used, and whether it has others. */
type MemberPatterns = { usable: string[]; hasOthers: boolean };

/** The target of a reference that `resolve` did not supply. It accepts anything. */
export const UNAVAILABLE: JsonSchema = {};

/** The states that a malformed pattern counts for, as finding its mistake takes time too. */
const BAD_PATTERN_STATES = 100;

const ANYTHING: Keywords = {};
const NO_SCHEMAS: readonly JsonSchema[] = [];

/** A JSON Schema with its references resolved, and a list of what in it cannot be checked. */
export class SchemaIndex {
  /** Whether some schema has the keyword `kdl`. */
  hasTags = false;
  /** Schemas by their URL, or by a URL and an anchor. */
  private readonly byUrl = new Map<string, { schema: unknown; scope: Scope }>();
  private readonly targets = new Map<object, JsonSchema[]>();
  /** For a schema with keywords that do not count, a copy without them. */
  private readonly cleaned = new Map<object, Fields>();
  private readonly visited = new Set<object>();
  private readonly references: { from: Fields; place: Place; scope: Scope }[] = [];
  private readonly notes = new Map<string, UncheckedKeyword>();
  private readonly patterns = new Map<string, Place>();
  /** The keys of each `patternProperties`, which are slow to list anew for each member. */
  private readonly memberPatterns = new Map<object, MemberPatterns>();
  private readonly usable = new Map<string, boolean>();
  /** How many more states the patterns may have, so that all of them stay compiled. */
  private patternRoom = MAX_FULL_PATTERNS * MAX_PATTERN;
  private readonly dynamicAnchors = new Map<unknown, number>();
  private readonly base: string;
  private files = 0;

  constructor(
    readonly root: JsonSchema,
    private readonly resolve?: ResolveSchema,
  ) {
    this.base = this.addFile(root, "", { base: UNNAMED, refIsAlone: false, idKeyword: "$id" }).base;
    // Following a reference can find more of them.
    for (const { from, place, scope } of this.references) {
      const target = this.follow(from[place.keyword] as string, place, scope);
      this.targets.set(from, [...this.targetsOf(from), target]);
    }
  }

  /** The keywords that count in a schema. A boolean schema has none. */
  keywordsOf(schema: JsonSchema): Keywords {
    return isFields(schema) ? (this.cleaned.get(schema) ?? schema) : ANYTHING;
  }

  /** The schemas that a schema's references name. */
  targetsOf(schema: JsonSchema): readonly JsonSchema[] {
    return this.targets.get(schema as object) ?? NO_SCHEMAS;
  }

  /** The schemas that apply to one member of an object. A pattern that cannot be used allows any member. */
  schemasOfMember(keywords: Keywords, key: string, budget: Budget): JsonSchema[] {
    const { properties = {}, patternProperties, additionalProperties } = keywords;
    const schemas = Object.hasOwn(properties, key) ? [properties[key]!] : [];
    if (patternProperties) {
      const { usable, hasOthers } = this.patternsIn(patternProperties);
      if (hasOthers) schemas.push(true);
      for (const pattern of usable)
        if (matches(pattern, key, budget)) schemas.push(patternProperties[pattern]!);
    }
    return schemas.length > 0 || additionalProperties === undefined
      ? schemas
      : [additionalProperties];
  }

  private patternsIn(table: object): MemberPatterns {
    if (!this.memberPatterns.has(table)) {
      const all = Object.keys(table);
      const usable = all.filter((pattern) => this.canUse(pattern));
      this.memberPatterns.set(table, { usable, hasOthers: usable.length < all.length });
    }
    return this.memberPatterns.get(table)!;
  }

  /** Whether a pattern can be used. Patterns are parsed on demand, as a text needs few of them. */
  canUse(pattern: string): boolean {
    if (this.usable.has(pattern)) return this.usable.get(pattern)!;
    let problem = "the schema's patterns together are too large";
    try {
      if (this.patternRoom > 0) {
        this.patternRoom -= parsePattern(pattern).size;
        problem = "";
      }
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      this.patternRoom -= BAD_PATTERN_STATES;
      problem = error.message;
    }
    const place = this.patterns.get(pattern)!;
    if (problem) this.note(place, `the pattern ${show(pattern)} cannot be used: ${problem}`);
    this.usable.set(pattern, !problem);
    return !problem;
  }

  /** The keywords that are not checked, each once for each reason. */
  unchecked(): UncheckedKeyword[] {
    for (const pattern of this.patterns.keys()) this.canUse(pattern);
    return [...this.notes.values()];
  }

  /** Lists a keyword as unchecked. */
  private note(place: Place, reason: string): void {
    const key = `${place.keyword} ${reason}`;
    if (!this.notes.has(key)) this.notes.set(key, { ...place, reason });
  }

  /** `given` has the file's URL, and the draft that it has unless it names one. */
  private addFile(schema: unknown, name: string, given: Scope): Scope {
    if (!isSchema(schema)) {
      const help =
        typeof schema === "string" ? "Parse the text with `JSON.parse` first." : undefined;
      const message = `A JSON Schema is an object or a boolean, not ${describe(schema)}`;
      fail("kdl::invalid-schema", name === "" ? message : `${name}: ${message}`, help);
    }
    const { $schema } = schema as Fields;
    const draft = /\/draft-0(\d)\//.exec(String($schema))?.[1];
    const idKeyword = Number(draft) <= 4 ? "id" : "$id";
    const outer: Scope = $schema ? { ...given, refIsAlone: draft !== undefined, idKeyword } : given;
    const scope = isFields(schema) ? this.enter(schema, outer, 0) : outer;
    this.byUrl.set(given.base, { schema, scope });
    this.visit(schema, outer, `${name}#`, 0);
    return scope;
  }

  /** Registers a schema's identifiers, and gives the scope inside it. */
  private enter(schema: Fields, outer: Scope, depth: number): Scope {
    const id = schema[outer.idKeyword];
    const isHidden = outer.refIsAlone && "$ref" in schema && depth > 0;
    const url = typeof id === "string" && !isHidden ? parseUrl(id, outer.base) : undefined;
    const scope = url && url.file !== outer.base ? { ...outer, base: url.file } : outer;
    if (scope !== outer) this.byUrl.set(scope.base, { schema, scope });
    const { $anchor, $dynamicAnchor, $recursiveAnchor } = schema;
    if (!url && !$anchor && !$dynamicAnchor && !$recursiveAnchor) return scope;
    for (const anchor of [url?.fragment, $anchor, $dynamicAnchor]) {
      if (anchor) this.byUrl.set(`${scope.base}#${String(anchor)}`, { schema, scope });
    }
    return scope;
  }

  private visit(schema: unknown, outer: Scope, pointer: string, depth: number): void {
    if (!isFields(schema) || this.visited.has(schema)) return;
    if (depth > MAX_SCHEMA_DEPTH)
      fail("kdl::too-deep", `The JSON Schema is nested more than ${MAX_SCHEMA_DEPTH} levels deep`);
    this.visited.add(schema);
    const scope = this.enter(schema, outer, depth);
    const dynamic = dynamicAnchorOf(schema);
    if (dynamic !== undefined)
      this.dynamicAnchors.set(dynamic, (this.dynamicAnchors.get(dynamic) ?? 0) + 1);
    for (const keyword in schema) {
      if (schema[keyword] === undefined) continue;
      const place = { keyword, pointer: pointerTo(keyword, pointer) };
      const reason = whyIgnored(schema, keyword, scope);
      if (reason === undefined) this.visitKeyword(schema, place, scope, depth + 1);
      else {
        this.note(place, reason);
        if (GRAMMAR.has(keyword))
          this.cleaned.set(schema, { ...this.keywordsOf(schema), [keyword]: undefined });
      }
    }
  }

  private visitKeyword(from: Fields, place: Place, scope: Scope, depth: number): void {
    const { keyword, pointer } = place;
    const value = from[keyword];
    const { holds } = GRAMMAR.get(keyword)!;
    this.hasTags ||= keyword === "kdl";
    if (keyword === "pattern") this.patterns.set(value as string, place);
    else if (holds === "reference") this.references.push({ from, place, scope });
    else if (holds === "schemas" && !Array.isArray(value)) this.visit(value, scope, pointer, depth);
    else if (holds) {
      for (const key of Object.keys(value as Fields)) {
        const member = (value as Fields)[key];
        if (keyword === "patternProperties") this.patterns.set(key, place);
        if (!isSchema(member) && keyword !== "dependencies")
          this.note(place, `its member ${quote(key)} is not a schema`);
        this.visit(member, scope, pointerTo(key, pointer), depth);
      }
    }
  }

  private follow(reference: string, place: Place, from: Scope): JsonSchema {
    const broken = (problem: string, help?: string): never => {
      const message = `The reference ${show(reference)} at ${place.pointer} ${problem}`;
      return fail("kdl::invalid-schema", message, help);
    };
    const { file, fragment } = parseUrl(reference, from.base) ?? broken("is not a URL");
    const isMain = file === this.base;
    const name = isMain ? "" : isAbsolute(file) ? file : relativePath(this.base, file)!;
    if (!this.byUrl.has(file)) {
      const help = "Nothing is fetched. Give the option `resolve`, which supplies that schema.";
      if (!this.resolve) broken("names another file", help);
      if (++this.files > MAX_SCHEMA_FILES) broken(`passes the limit of ${MAX_SCHEMA_FILES} files`);
      const schema = this.resolve!(name, relativePath(this.base, file));
      if (schema !== undefined) this.addFile(schema, name, { ...from, base: file });
      else this.byUrl.set(file, { schema, scope: from });
    }
    const { schema: whole, scope } = this.byUrl.get(file)!;
    if (whole === undefined) {
      this.note(place, `${name} is not available, and nothing is fetched`);
      return UNAVAILABLE;
    }
    const isPointer = fragment === "" || fragment.startsWith("/");
    const target = isPointer
      ? keysInPointer(fragment).reduce<unknown>(
          (held, key) => get(Object(held) as Fields, key),
          whole,
        )
      : this.byUrl.get(`${scope.base}#${fragment}`)?.schema;
    if (!isSchema(target)) return broken("leads to no schema");
    // It may lie under an unknown keyword, which has not been visited.
    this.visit(target, scope, `${name}#${fragment}`, 1);
    if (place.keyword === "$ref" || dynamicAnchorOf(target) !== fragment) return target;
    // A dynamic reference goes to the outermost schema with its anchor. Only the main one is sure to be that.
    const main = fragment === "" ? this.root : this.byUrl.get(`${this.base}#${fragment}`)?.schema;
    if (dynamicAnchorOf(main) === fragment) return main as JsonSchema;
    if (this.dynamicAnchors.get(fragment)! > 1) this.note(place, "it is followed as a `$ref` is");
    return target;
  }
}

/** The name by which a dynamic reference finds a schema. Draft 2019-09 has only the empty one. */
function dynamicAnchorOf(schema: unknown): unknown {
  if (!isFields(schema)) return undefined;
  return schema.$recursiveAnchor ? "" : schema.$dynamicAnchor;
}

function whyIgnored(schema: Fields, keyword: string, { refIsAlone }: Scope): string | undefined {
  const grammar = GRAMMAR.get(keyword);
  if (!grammar) return "it is not a known keyword";
  const value = schema[keyword];
  if (!grammar.test(value)) return "its value is malformed";
  if (refIsAlone && !grammar.isAnnotation && keyword !== "$ref" && typeof schema.$ref === "string")
    return "this draft ignores what stands beside `$ref`";
  if (keyword === "format" && !FORMATS.has(value))
    return `the format ${show(value as string)} is unknown`;
  return undefined;
}

/** The keys in a JSON Pointer. */
export function keysInPointer(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function pointerTo(key: string, parent: string): string {
  return `${parent}/${/[~/]/.test(key) ? key.replaceAll("~", "~0").replaceAll("/", "~1") : key}`;
}
