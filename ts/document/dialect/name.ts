import type { Version } from "../../syntax/version.js";
import type { ReadOptions, TextInput } from "../../text/options.js";
import { parseName } from "../tree/fragment.js";

/** A name with a spelling of the caller's choice. It can stand for a node's name, a key or a type. */
export class KdlName {
  private constructor(
    /** The name itself, without quotes or escapes. */
    readonly value: string,
    private readonly text: string,
    /** The KDL version that it is spelt in. */
    readonly version: Version,
  ) {}

  /** Parses a name alone, such as `"port"` with its quotes. */
  static parse(input: TextInput, options: ReadOptions = {}): KdlName {
    const { name, nameText, context } = parseName(input, options);
    return new KdlName(name, nameText, context.version);
  }

  /** @internal Tells a name from other objects without an import of this class. */
  get isKdlName(): true {
    return true;
  }

  /** The name as it was spelt. */
  toString(): string {
    return this.text;
  }
}
