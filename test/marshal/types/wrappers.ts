// Compiled, never run. Programs that build on `t` and `marshal` in general ways. It uses only what
// the latest release has, and test/release/marshalling.slow.test.ts compiles it against that too.
import { expectTypeOf } from "vitest";
import {
  marshal,
  marshalDocument,
  marshalNode,
  t,
  tryUnmarshal,
  unmarshal,
  type AnyType,
  type Infer,
  type Input,
  type KdlType,
  type MarshalNodeOptions,
  type MarshalOptions,
  type StructOptions,
  type UnionOptions,
  type Values,
} from "../../../ts/marshal/index.js";

type Types = Record<string, AnyType>;
const fields = { name: t.string(), port: t.int().default(80) };
const Config = t.struct(fields);
type Config = { name: string; port: number };
declare const config: Config;
declare const maybe: boolean;

// Fields that are a type parameter.
export const ofObject = <S extends object>(all: S) => t.struct(all);
export const ofTypes = <S extends Types>(all: S) => t.struct(all, { names: "snake" });
export const ofUnknowns = <S extends Record<string, unknown>>(all: S) => t.struct(all);
export const ofOwnKeys = <S extends { [K in keyof S]: AnyType }>(all: S & object) => t.struct(all);
export const ofNamed = <S extends { name: AnyType }>(all: S) => t.struct(all);
export const ofLooselyNamed = <S extends { name: unknown }>(all: S) => t.struct(all);
export const ofKeys = <K extends string>(all: Record<K, AnyType>) => t.struct(all);
export const ofKeysTo = <K extends string, T extends AnyType>(all: Record<K, T>) => t.struct(all);
export const ofMapped = <V>(all: { [K in keyof V]: KdlType<Values<V[K]>> }): AnyType =>
  t.struct(all);
export const ofReadonly = <S extends Types>(all: Readonly<S>) => t.struct(all);
export const ofPartial = <S extends Types>(all: Partial<S>) => t.struct(all);
export const ofPicked = <S extends Types, K extends keyof S>(all: Pick<S, K>) => t.struct(all);
export const ofOmitted = <S extends Types>({ id: _id, ...rest }: S) => t.struct(rest);
export const ofResult = <F extends () => Types>(all: ReturnType<F>) => t.struct(all);
export const ofConstant = <const S extends object>(all: S) => t.struct(all);
export const withId = <S extends object>(all: S) => t.struct({ ...all, id: t.int() });
export const joined = <A extends Types, B extends object>(a: A, b: B) => t.struct({ ...a, ...b });
export const including = <A extends object, B extends object>(a: A, b: B) =>
  t.struct(b, { include: a });
export const styled = <S extends object>(all: S, options?: StructOptions) => t.struct(all, options);
export const ofClass = <S extends object, I>(all: S, made: new () => I) =>
  t.struct(all, { class: made });
export const oneOf = <S extends object>(all: S) => t.union(all, { key: "op" });
export const oneOfTypes = <S extends Types>(all: S, options?: UnionOptions) =>
  t.union(all, options);
export const orNone = <S extends Types>(all: S) => t.union({ ...all, none: t.struct({}) });
export const firstOf = <T extends readonly AnyType[]>(...all: T) => t.union(all);
expectTypeOf(unmarshal("", ofObject(fields))).toEqualTypeOf<Config>();
expectTypeOf(unmarshal("", ofTypes(fields))).toEqualTypeOf<Config>();
expectTypeOf(unmarshal("", withId(fields)).id).toEqualTypeOf<number>();

// Members that are a type parameter, or of which little is known.
export const around = <T extends AnyType>(item: T) => t.struct({ item, all: t.list(item) });
export const aroundAny = <T>(item: T) => t.struct({ item, id: t.int() });
export const aroundObject = <T extends object>(item: T) => t.struct({ item });
export const aroundMember = <S, K extends keyof S>(all: S, key: K) => t.struct({ item: all[key] });
export const aroundValue = <V>(item: KdlType<Values<V>>): AnyType =>
  t.struct({ item: item.optional() });
export const underKey = <K extends string, T>(key: K, item: T) => t.struct({ [key]: item });
export const result = <T, E>(ok: T, error: E) => t.union({ ok, error });
export const ofVague = (a: unknown, b: object, c: AnyType | undefined) => t.struct({ a, b, c });
expectTypeOf(unmarshal("", aroundAny(t.string()))).toEqualTypeOf<{ item: string; id: number }>();
expectTypeOf(unmarshal("", result(t.int(), t.string()))).toEqualTypeOf<
  { kind: "ok"; value: number } | { kind: "error"; value: string }
>();

// Fields that are put together as the program runs.
t.struct({} as Types);
t.struct({} as Record<string, unknown>);
t.struct({} as Record<number, AnyType>);
t.struct({} as object);
t.struct(JSON.parse("{}"));
t.struct(Object.fromEntries(["a", "b"].map((key) => [key, t.int()])));
t.struct({ ...fields, ...(maybe ? { tls: t.flag() } : {}), ...(maybe && { log: t.string() }) });
t.struct(maybe ? fields : { path: t.string() });
t.struct({ id: maybe ? t.int() : t.string() });
t.struct(Object.freeze(fields));
[fields].map((one) => t.struct(one));
export const builder: (all: Types) => AnyType = t.struct;

// Getters, for a type that holds itself.
export function treeOf<T extends AnyType>(item: T): AnyType {
  const Tree = t.struct({
    item,
    get kids() {
      return t.list(Tree).tag(",children");
    },
  });
  return Tree;
}
const Folder = ofObject({
  name: t.string(),
  get folders() {
    return t.list(Folder);
  },
});
expectTypeOf(unmarshal("", Folder).folders[0]!.name).toEqualTypeOf<string>();

// Explicit type arguments.
class Server {
  name = "";
}
expectTypeOf(t.struct<typeof fields>(fields)).toEqualTypeOf<typeof Config>();
t.struct<Types>(fields);
t.struct<typeof fields, Server>(fields, { class: Server });
t.struct<{}, typeof fields>({}, { include: fields });
t.struct<{}, Server, typeof fields>({}, { class: Server, include: fields });
t.union<typeof fields, never, "op", "type">(fields, { key: "op", by: "type" });
t.list<typeof Config>(Config);
t.string().transform<URL>({ read: (text) => new URL(text), write: (url) => url.href });
export const explicit = <S extends object>(all: S) => t.struct<S>(all);
export const declared = <S extends Types>(all: S): ReturnType<typeof t.struct<S>> => t.struct(all);
marshal<typeof Config>(config, Config);
unmarshal<typeof Config>("", Config);

// Functions around the calls.
export const save = <T extends AnyType>(value: Input<T>, type: T, options?: MarshalOptions) =>
  marshal(value, type, options);
export const saveAny = (value: Input<AnyType>, type: AnyType) => marshal(value, type);
export const savePlain = <V extends object, O extends MarshalOptions>(value: V, options?: O) =>
  marshal(value, options) + marshalDocument(value, options).toString();
export const saveWith = <O extends MarshalOptions>(options: O) => marshal({}, options);
export const saveNode = <V>(value: V) => marshalNode(value, { name: "item" });
export const read = <T extends AnyType>(type: T): Infer<T> | undefined =>
  tryUnmarshal("", type).value;
export const inField = <T extends AnyType>(type: T): Infer<T>[] => unmarshal("", t.list(type));
export const listed = <T extends AnyType>(all: Input<T>[], type: T) => marshal(all, t.list(type));
export const either = (type: typeof Config | typeof Folder) => unmarshal("", type).name;
export const named = <T extends typeof Config>(type: T) => marshal({ name: "a" }, type);
export const present = <T extends AnyType>(value: NonNullable<Infer<T>>): Infer<T> => value;
export const fieldOf = <T extends AnyType>(item: T): unknown => unmarshal("", t.struct({ item }));
export const again = <T extends typeof Config>(type: T) => marshal(unmarshal("", type), type);
export const through = <T extends AnyType>(type: T) =>
  marshal(unmarshal("", type) as Input<T>, type);
export const valueOf = <V>(type: KdlType<Values<V>>): V => unmarshal("", type);
export const textOf = <V>(value: V, type: KdlType<Values<V>>) => marshal(value, type);
export const changed = <T extends AnyType>(value: Input<T> & object, type: T) =>
  marshal(value, type);
marshal(config, JSON.parse("{}"));
marshal(config, undefined);
marshal(config, maybe ? { version: 1 } : undefined);

// Types that are taken from the functions.
expectTypeOf<Parameters<typeof marshal>>().toEqualTypeOf<[object, MarshalOptions?]>();
expectTypeOf<Parameters<typeof marshalDocument>>().toEqualTypeOf<[object, MarshalOptions?]>();
expectTypeOf<Parameters<typeof marshalNode>>().toEqualTypeOf<[unknown, MarshalNodeOptions?]>();
expectTypeOf<Parameters<typeof marshal<typeof Config>>[1]>().toEqualTypeOf<typeof Config>();
expectTypeOf<Parameters<typeof t.struct>[0]>().toEqualTypeOf<object>();
expectTypeOf<Parameters<typeof t.union>[0]>().toEqualTypeOf<object>();
expectTypeOf<Parameters<typeof t.list>>().toEqualTypeOf<[AnyType]>();
expectTypeOf<ReturnType<typeof marshal>>().toEqualTypeOf<string>();
export const logged = (...args: Parameters<typeof marshal>) => marshal(...args);
export const forward = (...args: Parameters<typeof t.struct>) => t.struct(...args);
export const typed: (value: Config, type: typeof Config) => string = marshal;
export const plain: (value: object, options?: MarshalOptions) => string = marshal;
export const same: typeof marshal = (value: unknown) => String(value);
marshal.call(undefined, config, { version: 1 });
marshal.bind(undefined, config)({ version: 1 });
declare function timed<A extends unknown[], R>(run: (...args: A) => R): (...args: A) => R;
timed(marshal)(config, { version: 1 });
