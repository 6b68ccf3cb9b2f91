import { describe } from "../../diagnostics/describe.js";
import { fail } from "../../diagnostics/error.js";
import { quote, show, type Path } from "../../diagnostics/wording.js";
import { get, isFields, type Fields } from "../../marshal/objects.js";
import { MAX_SCHEMA_DEPTH, MAX_SCHEMA_FILES, type Budget } from "../limits.js";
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
  private readonly references: { from: Fields; keyword: string; scope: Scope; path: Path }[] = [];
  private readonly notes = new Map<string, UncheckedKeyword>();
  private readonly patterns = new Map<string, Path>();
  private readonly patternErrors = new Map<string, string | undefined>();
  private readonly dynamicAnchors = new Map<unknown, number>();
  private readonly base: string;
  /** The file being visited, and then the keys that lead to the schema at hand. */
  private path: (string | number)[] = [];
  private files = 0;

  constructor(
    readonly root: JsonSchema,
    private readonly resolve?: ResolveSchema,
  ) {
    this.base = this.addFile(root, "", { base: UNNAMED, refIsAlone: false, idKeyword: "$id" }).base;
    // Following a reference can find more of them.
    for (const { from, keyword, scope, path } of this.references) {
      const target = this.follow(from[keyword] as string, keyword, scope, path);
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

  /** Whether a pattern matches a text, or `undefined` if the pattern cannot be used. */
  matches(pattern: string, text: string, budget: Budget): boolean | undefined {
    return this.errorIn(pattern) === undefined ? matches(pattern, text, budget) : undefined;
  }

  /** Why a pattern cannot be used, if it cannot. */
  errorIn(pattern: string): string | undefined {
    if (this.patternErrors.has(pattern)) return this.patternErrors.get(pattern);
    try {
      parsePattern(pattern);
      this.patternErrors.set(pattern, undefined);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      this.patternErrors.set(pattern, error.message);
    }
    return this.patternErrors.get(pattern);
  }

  /** The keywords that are not checked, each once for each reason. */
  unchecked(): UncheckedKeyword[] {
    for (const [pattern, path] of this.patterns) {
      const error = this.errorIn(pattern);
      if (error) this.note(path, `the pattern ${show(pattern)} cannot be used: ${error}`);
    }
    return [...this.notes.values()];
  }

  /** Lists the keyword that a path ends in. */
  private note(path: Path, reason: string): void {
    const keyword = String(path.at(-1));
    const key = `${keyword} ${reason}`;
    if (!this.notes.has(key)) this.notes.set(key, { keyword, pointer: pointerOf(path), reason });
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
    const scope = isFields(schema) ? this.enter(schema, outer) : outer;
    this.byUrl.set(given.base, { schema, scope });
    this.path = [name];
    this.visit(schema, outer);
    return scope;
  }

  /** Registers a schema's identifiers, and gives the scope inside it. */
  private enter(schema: Fields, outer: Scope): Scope {
    const id = schema[outer.idKeyword];
    const isHidden = outer.refIsAlone && "$ref" in schema && this.path.length > 1;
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

  private visit(schema: unknown, outer: Scope): void {
    if (!isFields(schema) || this.visited.has(schema)) return;
    const { path } = this;
    if (path.length > MAX_SCHEMA_DEPTH) {
      fail("kdl::too-deep", `The JSON Schema is nested more than ${MAX_SCHEMA_DEPTH} levels deep`);
    }
    this.visited.add(schema);
    const scope = this.enter(schema, outer);
    const dynamic = schema.$recursiveAnchor ? "" : schema.$dynamicAnchor;
    if (dynamic !== undefined)
      this.dynamicAnchors.set(dynamic, (this.dynamicAnchors.get(dynamic) ?? 0) + 1);
    for (const keyword in schema) {
      const value = schema[keyword];
      if (value === undefined) continue;
      path.push(keyword);
      const reason = whyIgnored(schema, keyword, scope);
      if (reason === undefined) this.visitKeyword(schema, keyword, scope);
      else {
        this.note(path, reason);
        if (GRAMMAR.has(keyword))
          this.cleaned.set(schema, { ...this.keywordsOf(schema), [keyword]: undefined });
      }
      path.pop();
    }
  }

  private visitKeyword(from: Fields, keyword: string, scope: Scope): void {
    const { path, patterns } = this;
    const value = from[keyword];
    const { holds } = GRAMMAR.get(keyword)!;
    this.hasTags ||= keyword === "kdl";
    if (keyword === "pattern") patterns.set(value as string, [...path]);
    else if (keyword === "$ref" || keyword === "$dynamicRef" || keyword === "$recursiveRef") {
      this.references.push({ from, keyword, scope, path: [...path] });
    } else if (holds === "schemas" && !Array.isArray(value)) this.visit(value, scope);
    else if (holds) {
      for (const key in value as Fields) {
        const member = (value as Fields)[key];
        if (keyword === "patternProperties") patterns.set(key, [...path]);
        if (!isSchema(member) && keyword !== "dependencies")
          this.note(path, `its member ${quote(key)} is not a schema`);
        path.push(key);
        this.visit(member, scope);
        path.pop();
      }
    }
  }

  private follow(reference: string, keyword: string, from: Scope, path: Path): JsonSchema {
    const broken = (problem: string, help?: string): never => {
      const message = `The reference ${show(reference)} at ${pointerOf(path)} ${problem}`;
      return fail("kdl::invalid-schema", message, help);
    };
    const { file, fragment } = parseUrl(reference, from.base) ?? broken("is not a URL");
    const name = isAbsolute(file) ? file : relativePath(this.base, file)!;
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
      this.note(path, `${name} is not available, and nothing is fetched`);
      return true;
    }
    const isPointer = fragment === "" || fragment.startsWith("/");
    const keys = keysOf(fragment);
    const target = isPointer
      ? keys.reduce<unknown>((held, key) => get(Object(held) as Fields, key), whole)
      : this.byUrl.get(`${scope.base}#${fragment}`)?.schema;
    if (!isSchema(target)) return broken("leads to no schema");
    // It may lie under an unknown keyword, which has not been visited.
    this.path = [scope.base === this.base ? "" : name, ...keys];
    this.visit(target, scope);
    return keyword === "$ref" ? target : this.dynamicTarget(target, fragment, path);
  }

  /** A dynamic reference goes to the outermost schema with its anchor. Only the main one is sure to be that. */
  private dynamicTarget(target: JsonSchema, anchor: string, path: Path): JsonSchema {
    const hasAnchor = (schema: unknown): schema is Fields =>
      isFields(schema) && (schema.$recursiveAnchor ? "" : schema.$dynamicAnchor) === anchor;
    if (!hasAnchor(target)) return target;
    const main = anchor === "" ? this.root : this.byUrl.get(`${this.base}#${anchor}`)?.schema;
    if (hasAnchor(main)) return main;
    if (this.dynamicAnchors.get(anchor)! > 1) this.note(path, "it is followed as a `$ref` is");
    return target;
  }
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
export function keysOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function pointerOf([file, ...keys]: Path): string {
  const escaped = keys.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`);
  return `${file}#${escaped.join("")}`;
}
