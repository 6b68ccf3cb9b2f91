// Compiled, never run: see static-types.slow.test.ts.
import { expectTypeOf } from "vitest";
import type { Span } from "../../../ts/diagnostics/index.js";
import type { KdlNode } from "../../../ts/document/index.js";
import {
  marshal,
  t,
  tryUnmarshal,
  unmarshal,
  type AnyType,
  type Infer,
  type Input,
  type Untyped,
} from "../../../ts/marshal/index.js";

const Singles = t.struct({
  text: t.string(),
  big: t.bigint(),
  at: t.time(),
  data: t.bytes(),
  mode: t.enum(["a", "b"]),
  one: t.literal(1),
  size: t.union([t.int(), t.literal("auto")]),
  pair: t.tuple([t.string(), t.float()]),
  node: t.node(),
});
expectTypeOf<Infer<typeof Singles>>().toEqualTypeOf<{
  text: string;
  big: bigint;
  at: Date;
  data: Uint8Array;
  mode: "a" | "b";
  one: 1;
  size: number | "auto";
  pair: [string, number];
  node: KdlNode;
}>();

const Presence = t.struct({
  id: t.int().tag(",arg"),
  optional: t.int().optional(),
  nullable: t.int().nullable(),
  port: t.int().default(80),
  zero: t.int().tag(",omitempty"),
  noZero: t.time().tag(",omitempty"),
  skipped: t.int().tag("-"),
  quiet: t.flag(),
  tags: t.list(t.string()),
  span: t.span(),
});
expectTypeOf<Infer<typeof Presence>>().toEqualTypeOf<{
  id: number;
  optional?: number;
  nullable: number | null;
  port: number;
  zero: number;
  noZero?: Date;
  skipped?: number;
  quiet: boolean;
  tags: string[];
  span: Span;
}>();
expectTypeOf<Input<typeof Presence>>().toEqualTypeOf<{
  id: number;
  optional?: number;
  nullable: number | null;
  port?: number;
  zero?: number;
  noZero?: Date;
  skipped?: number;
  quiet?: boolean;
  tags?: readonly string[];
  span?: Span;
}>();
marshal(unmarshal("", Presence), Presence);
// @ts-expect-error A field with no default cannot be left out.
marshal({ nullable: 1 }, Presence);
// @ts-expect-error A wrong value does not fall through to the untyped overload.
marshal({ id: "1", nullable: 1 }, Presence);

expectTypeOf(unmarshal("", t.record(t.int()))).toEqualTypeOf<{ [key: string]: number }>();
expectTypeOf(unmarshal("", t.record(t.enum(["a"]), t.int()))).toEqualTypeOf<{ a?: number }>();
expectTypeOf(unmarshal("", t.map(t.int()))).toEqualTypeOf<Map<string, number>>();
expectTypeOf(unmarshal("", t.map(t.int(), t.boolean()))).toEqualTypeOf<Map<number, boolean>>();
expectTypeOf(unmarshal("", { version: 1 })).toEqualTypeOf<Untyped>();

const Action = t.union(
  {
    Quit: t.struct({}),
    GoToTab: t.struct({ index: t.int().tag(",arg") }),
    Run: t.list(t.string()),
  },
  { other: t.node() },
);
expectTypeOf<Infer<typeof Action>>().toEqualTypeOf<
  | { kind: "Quit" }
  | { kind: "GoToTab"; index: number }
  | { kind: "Run"; value: string[] }
  | { kind: "other"; value: KdlNode }
>();
const Keyed = t.union({ a: t.int() }, { key: "op", other: t.struct({}) });
expectTypeOf<Infer<typeof Keyed>>().toEqualTypeOf<
  { op: "a"; value: number } | { op: "other"; name: string }
>();

const Pane = t.struct(
  {
    splitDirection: t.enum(["vertical", "horizontal"]).optional(),
    get panes() {
      return t.list(Pane).tag("pane,multiple");
    },
    get next() {
      return Pane.optional();
    },
  },
  { names: "snake" },
);
type PaneValue = Infer<typeof Pane>;
expectTypeOf<PaneValue["panes"][number]["panes"][number]["splitDirection"]>().toEqualTypeOf<
  "vertical" | "horizontal" | undefined
>();
expectTypeOf<NonNullable<PaneValue["next"]>["panes"]>().toEqualTypeOf<PaneValue[]>();
marshal({ panes: [{ panes: [{}] }] }, Pane);
// @ts-expect-error A mistake deep in a recursive value shows.
marshal({ panes: [{ panes: [{ splitDirection: "up" }] }] }, Pane);

const Expr = t.union({
  num: t.int(),
  get sum() {
    return t.struct({ terms: t.list(Expr).tag(",children") });
  },
});
expectTypeOf<Extract<Infer<typeof Expr>, { kind: "sum" }>["terms"][number]["kind"]>().toEqualTypeOf<
  "num" | "sum"
>();

class Point {
  x = 0;
  double(): number {
    return this.x * 2;
  }
}
const Instance = t.struct({ x: t.int() }, { class: Point });
expectTypeOf<Infer<typeof Instance>>().toEqualTypeOf<Point>();
expectTypeOf<Input<typeof Instance>>().toEqualTypeOf<{ x: number }>();
expectTypeOf(
  unmarshal("", t.struct({ x: t.int() }, { create: ({ x }) => x.toFixed() })),
).toEqualTypeOf<string>();
expectTypeOf(unmarshal("", t.custom(URL))).toEqualTypeOf<URL>();
expectTypeOf(
  unmarshal("", t.custom({ unmarshalText: (text) => text.length })),
).toEqualTypeOf<number>();

const Tags = t
  .list(t.string())
  .transform({ read: (all) => new Set(all), write: (set) => [...set] });
expectTypeOf(unmarshal("", Tags.optional())).toEqualTypeOf<Set<string> | undefined>();

const result = tryUnmarshal("", Instance);
if (result.ok) expectTypeOf(result.value).toEqualTypeOf<Point>();
else expectTypeOf(result.diagnostics[0]!.line).toEqualTypeOf<number>();

export function load<T extends AnyType>(text: string, type: T): Infer<T> {
  return unmarshal(text, type);
}

t.time().tag("at,child,omitempty,alias:when,format:'Jan 2, 2006'");
t.list(t.int()).tag("n,child,multiple");
t.list(t.int()).tag("n,multiple,unwrap:id,prop");
// @ts-expect-error A misspelt option.
t.int().tag("port,omitemty");
// @ts-expect-error Two places.
t.int().tag(",arg,child");
// @ts-expect-error A place that does not suit the type.
t.int().tag(",multiple");
// @ts-expect-error A struct is no single value.
Pane.tag(",arg");
// @ts-expect-error A string has no formats.
t.string().tag(",format:hex");
// @ts-expect-error A default of another type.
t.int().default("80");
// @ts-expect-error A null default needs `nullable`.
t.int().default(null);

// @ts-expect-error A builder that is not called.
t.struct({ a: t.string });
// @ts-expect-error No type at all.
t.struct({ a: "string" });
// @ts-expect-error Nor as a variant.
t.union({ a: t.string });
t.struct({
  // @ts-expect-error Nor beside a getter.
  a: 1,
  get b() {
    return t.int();
  },
});

// @ts-expect-error Nor fields that lack their `t.struct`.
t.struct({ a: { b: t.int() } });
// @ts-expect-error Nor beside a member of a generic type.
export const beside = <T>(item: T) => t.struct({ item, a: t.string });

[t.int()].map(t.list);
marshal({ any: "thing" }, { version: 1 });
// @ts-expect-error A misspelt option, with no type.
marshal({}, { versoin: 1 });

const Shapes = t.struct({
  color: t.union([t.string(), t.tuple([t.int(), t.int()])]),
  log: t.union({ tcp: t.struct({ port: t.int() }) }, { by: { prop: "to" }, other: t.struct({}) }),
  match: t.string().transform({ read: (text) => new RegExp(text) }),
});
expectTypeOf<Infer<typeof Shapes>>().toEqualTypeOf<{
  color: string | [number, number];
  log: { kind: "tcp"; port: number } | { kind: "other"; name: string };
  match: RegExp;
}>();

const Tree = t.struct({
  id: t.int(),
  get kids() {
    return t.list(Tree, { key: "id" }).tag(",children");
  },
});
expectTypeOf<Infer<typeof Tree>["kids"][number]["id"]>().toEqualTypeOf<number>();
// @ts-expect-error A key that is no field.
t.list(Tree, { key: "di" });

interface Route {
  path: string;
  port: number;
  title?: string;
}
const RouteFields = t.struct({
  path: t.string(),
  port: t.int().default(80),
  title: t.string().optional(),
});
const Route = RouteFields.as<Route>();
const Routes = t.struct({
  first: Route.optional(),
  last: Route.default({ path: "/" }),
  all: t.list(Route, { key: "path" }).tag("route,multiple"),
});
expectTypeOf<Infer<typeof Routes>>().toEqualTypeOf<{ first?: Route; last: Route; all: Route[] }>();
// @ts-expect-error The type reads more than this allows.
RouteFields.as<Route & { port: 80 }>();
// @ts-expect-error The type cannot write this.
RouteFields.as<{ path: string | number }>();
// @ts-expect-error The type would drop this field.
RouteFields.as<Route & { more?: number }>();
