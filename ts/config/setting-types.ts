import type { KdlNode } from "../document/index.js";
import type { Input } from "../marshal/types/infer.js";

// The static types of paths into a config, and of the values that layers give.

/** Values that a path does not go into. */
export type Leaf = Date | Uint8Array | KdlNode | ((...args: never[]) => unknown);

/** What `set` and a value layer take for a type: its `Input`, or the input of its Standard Schema. */
export type LayerInput<T> = T extends { "~types": { values: { schemaInput: infer Given } } }
  ? Given
  : Input<T>;

/** A value in which any member, at any depth, may be missing or `undefined`. */
export type LayerValue<T> = T extends Leaf
  ? T
  : T extends ReadonlyMap<infer Key, infer Item>
    ? ReadonlyMap<Key, LayerValue<Item> | undefined>
    : T extends readonly unknown[]
      ? { readonly [At in keyof T]: LayerValue<T[At]> }
      : T extends object
        ? { [Key in keyof T]?: LayerValue<T[Key]> | undefined }
        : T;

type KeysOf<T> = unknown extends T
  ? string | number
  : T extends Leaf
    ? never
    : T extends ReadonlyMap<infer Key, unknown>
      ? Key
      : T extends readonly unknown[]
        ? number
        : T extends object
          ? keyof T
          : never;

type PartOf<T, Key> = unknown extends T
  ? unknown
  : T extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Key extends keyof T
      ? T[Key]
      : never;

/** `unknown` if `P` is a text or a path into a `T`. Otherwise a type that `P` lacks, which names the valid keys. */
export type SettingKey<T, P> = P extends readonly [infer Key, ...infer Rest]
  ? Key extends KeysOf<T>
    ? SettingKey<PartOf<T, Key>, Rest>
    : { unknownKey: Key; validKeys: KeysOf<T> }
  : unknown;

/** The value at a path into a `T`. It is `unknown` for a path that is known only at run time. */
export type SettingValue<T, P> = P extends readonly [infer Key, ...infer Rest]
  ? SettingValue<PartOf<T, Key>, Rest>
  : P extends readonly []
    ? T
    : unknown;
