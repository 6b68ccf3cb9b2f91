import {
  Budget,
  MAX_BRANCHES,
  MAX_GUIDE_STEPS,
  MAX_SCHEMA_DEPTH,
  MAX_TAGGED_GUIDE_STEPS,
  OverBudget,
} from "../limits.js";
import {
  admits,
  itemSchemas,
  typeOf,
  TYPE_NAMES,
  type JsonSchema,
  type Keywords,
} from "./keywords.js";
import type { SchemaIndex } from "./schema-index.js";

/** One alternative for a value: schemas that all apply to it, without their combinators. */
export type Branch = readonly Keywords[];

/**
 * What a schema says of a value's shape, with references, `allOf`, `anyOf` and `oneOf` multiplied
 * out. Every valid value fits one of the branches. Invalid ones may too: the validator refuses those.
 */
export type Guide = readonly Branch[];

/** The guide that says nothing. */
export const UNGUIDED: Guide = [[]];

/** A schema with none of these, such as one that only has `required`, would just multiply branches. */
const GUIDING_KEYWORDS = `type enum const properties patternProperties additionalProperties items
  prefixItems minimum maximum title description default deprecated deprecationMessage kdl x-kdl-type`;

/** The keywords that say which members an object has. */
const MEMBER_KEYWORDS = [
  "properties",
  "patternProperties",
  "additionalProperties",
  "propertyNames",
  "required",
];

/** The steps of the budget that handling one branch counts for. */
const BRANCH_STEPS = 4;

/** The most branches that two lists of alternatives are multiplied to. */
const MAX_PRODUCT = 64;

/** The types that a branch allows, and its values if it lists them. "number" is one with a fraction. */
export function allowedBy(branch: Branch): { types: string[]; values: unknown[] | undefined } {
  let types = [...TYPE_NAMES.keys()] as string[];
  let values: unknown[] | undefined;
  for (const { type, const: only, enum: listed } of branch) {
    if (type !== undefined) types = types.filter((name) => admits(type, name));
    values ??= only === undefined ? listed : [only];
  }
  values = values?.filter((value) => types.includes(typeOf(value)));
  return { types: values ? [...new Set(values.map(typeOf))] : types, values };
}

/** Makes the guides of one schema. Equal guides are one object, so a recursive schema has finitely many. */
export class Guides {
  /** Limits all the work on one schema. Past it, values are read as plain JSON. */
  readonly budget: Budget;
  private readonly guiding = GUIDING_KEYWORDS.split(/\s+/);
  private readonly bySchema = new Map<JsonSchema, Guide>();
  private readonly byKey = new Map<string, Guide>([["", UNGUIDED]]);
  private readonly interned = new Set<Guide>([UNGUIDED]);
  private readonly ids = new Map<Keywords, number>();

  /** With `namedOnly`, only the branches that name a property guide it, where there are some. */
  constructor(
    private readonly index: SchemaIndex,
    private readonly namedOnly: boolean,
  ) {
    this.budget = new Budget(
      index.hasTags && !namedOnly ? MAX_TAGGED_GUIDE_STEPS : MAX_GUIDE_STEPS,
    );
  }

  /** The guide of a schema. */
  of(schema: JsonSchema, depth = 0): Guide {
    if (schema === false) return [];
    let guide = this.bySchema.get(schema);
    if (guide) return guide;
    if (depth > MAX_SCHEMA_DEPTH) throw new OverBudget();
    // A reference that leads straight back here adds nothing.
    this.bySchema.set(schema, UNGUIDED);
    const inner = (other: JsonSchema): Guide => this.of(other, depth + 1);
    const keywords = this.index.keywordsOf(schema);
    const { allOf = [], anyOf, oneOf, dependencies, dependentSchemas } = keywords;
    const isGuiding = this.guiding.some((keyword) => keyword in keywords);
    guide = isGuiding ? this.intern(String(this.idOf(keywords)), [[keywords]]) : UNGUIDED;
    for (const other of [...this.index.targetsOf(schema), ...allOf])
      guide = this.both(guide, inner(other));
    for (const schemas of [anyOf, oneOf]) {
      const parts = schemas?.map(inner) ?? [UNGUIDED];
      const isMeantAsAll = schemas === anyOf && this.areSeparateParts(parts);
      guide = this.both(guide, isMeantAsAll ? this.all(parts) : this.any(parts));
    }
    if (keywords.if !== undefined || dependencies || dependentSchemas) {
      const dependent = Object.values({ ...dependencies, ...dependentSchemas });
      const conditional = [keywords.then ?? false, keywords.else ?? false, ...dependent];
      guide = this.withOptional(guide, this.any(conditional.map(inner)));
    }
    this.bySchema.set(schema, guide);
    return guide;
  }

  /**
   * Whether alternatives just list optional properties, each its own. Nearly any value fits one of them,
   * so they guide as `allOf` would. tsconfig's schema describes `files` and `include` in this way.
   */
  private areSeparateParts(guides: readonly Guide[]): boolean {
    const onlyLists = (keywords: Keywords): boolean =>
      ["type", ...MEMBER_KEYWORDS].every((key) => key in keywords === (key === "properties"));
    const arePlain = guides.every(
      ([branch, other]) => !other && branch?.length && branch.every(onlyLists),
    );
    const keys = arePlain ? guides.flatMap((guide) => this.keys(guide)) : [];
    return keys.length > 0 && new Set(keys).size === keys.length;
  }

  /** Some branches, with only their schemas for members, so objects that differ in a description share it. */
  ofMembers(branches: Guide): Guide {
    const isForMembers = (keywords: Keywords): boolean =>
      MEMBER_KEYWORDS.some((keyword) => keyword in keywords);
    return this.any([branches.map((branch) => branch.filter(isForMembers))]);
  }

  /** The names of the properties that some branch lists. */
  keys(guide: Guide): string[] {
    const keys = [...new Set(guide.flat())].flatMap((keywords) => {
      const { properties = {}, propertyNames = true, required = [] } = keywords;
      const names = [
        ...Object.keys(properties),
        ...(this.index.keywordsOf(propertyNames).enum ?? []),
      ];
      this.budget.spend(names.length + required.length * guide.length);
      return names.filter((name) => typeof name === "string");
    });
    return [...new Set(keys)];
  }

  /** The guide of one member of an object. */
  member(guide: Guide, key: string, budget = this.budget): Guide {
    const naming = this.namedOnly
      ? guide.filter((branch) =>
          branch.some(({ properties = {} }) => Object.hasOwn(properties, key)),
        )
      : [];
    return this.descend(naming.length > 0 ? naming : guide, budget, (keywords) =>
      this.all(this.index.schemasOfMember(keywords, key, budget).map((one) => this.of(one))),
    );
  }

  /** The guide of the members that `properties` does not name, whatever their names. */
  otherMembers(guide: Guide): Guide {
    return this.descend(guide, this.budget, (keywords) => {
      const { patternProperties = {}, additionalProperties = true } = keywords;
      const schemas = [...Object.values(patternProperties), additionalProperties];
      return this.any(schemas.map((one) => this.of(one)));
    });
  }

  /** The guide of the item at an index, or else of any item. */
  item(guide: Guide, at?: number): Guide {
    return this.descend(guide, this.budget, (keywords) => {
      const { prefix, rest = prefix.length < (keywords.maxItems ?? Infinity) } =
        itemSchemas(keywords);
      const schemas = at === undefined ? [...prefix, rest] : [prefix[at] ?? rest];
      return this.any(schemas.map((one) => this.of(one)));
    });
  }

  /** The guide of a member or item. `partOf` gives what one schema says of it. */
  private descend(guide: Guide, budget: Budget, partOf: (keywords: Keywords) => Guide): Guide {
    for (const branch of guide) budget.spend(1 + branch.length);
    return this.any(guide.map((branch) => this.all(branch.map(partOf))));
  }

  /** The guide of a value that fits at least one of some guides. */
  private any(guides: readonly Guide[]): Guide {
    if (guides.length === 1 && this.interned.has(guides[0]!)) return guides[0]!;
    this.budget.spend(guides.length);
    const branches = new Map<string, Branch>();
    for (const guide of guides) {
      for (const branch of guide) {
        this.budget.spend(BRANCH_STEPS + branch.length);
        const ids = branch.map((keywords) => this.idOf(keywords));
        branches.set(String(ids.length === 1 ? ids[0] : ids.toSorted()), branch);
      }
    }
    if (branches.size === 0) return [];
    if (branches.size > MAX_BRANCHES) return UNGUIDED;
    return this.intern([...branches.keys()].toSorted().join("|"), [...branches.values()]);
  }

  private intern(key: string, fresh: Guide): Guide {
    const guide = this.byKey.get(key) ?? fresh;
    this.byKey.set(key, guide);
    this.interned.add(guide);
    return guide;
  }

  /** The guide of a value that fits all of some guides. */
  private all(guides: readonly Guide[]): Guide {
    return guides.reduce((a, b) => this.both(a, b), UNGUIDED);
  }

  /** The guide of a value that fits two guides. If their product is too large, the second is optional. */
  private both(a: Guide, b: Guide): Guide {
    if (a === UNGUIDED || b === UNGUIDED) return a === UNGUIDED ? b : a;
    if (a.length > 1 && b.length > 1 && a.length * b.length > MAX_PRODUCT)
      return this.withOptional(a, b);
    return this.any(a.map((branch) => this.narrowed(branch, b)));
  }

  /** A guide that allows as much as before, and also knows the names and values of another. */
  private withOptional(guide: Guide, optional: Guide): Guide {
    if (guide.length === 0 || guide.length + optional.length > MAX_BRANCHES) return guide;
    return this.any([guide, this.narrowed(guide[0]!, optional)]);
  }

  /** Each branch of `by`, joined with another branch. */
  private narrowed(branch: Branch, by: Guide): Guide {
    return by.map((other) => {
      this.budget.spend(branch.length + other.length);
      return [...new Set([...branch, ...other])];
    });
  }

  private idOf(keywords: Keywords): number {
    if (!this.ids.has(keywords)) this.ids.set(keywords, this.ids.size);
    return this.ids.get(keywords)!;
  }
}
