import type { ClassOf, Codec, Marshaler, Unmarshaler } from "../types/hooks.js";
import type { Settings } from "./settings.js";

/** The codec for a class: that of the call, or else one that calls the class's own methods. */
export function codecOfClass(source: ClassOf<unknown>, settings: Settings): Codec<unknown> {
  const given = settings.codecs.get(source.prototype);
  if (given) return given;
  const statics = source as Unmarshaler<unknown>;
  const codec = methodsOf(source.prototype as Marshaler | undefined);
  if (statics.unmarshalKDL) codec.unmarshalKDL = statics.unmarshalKDL.bind(source);
  if (statics.unmarshalKDLValue) codec.unmarshalKDLValue = statics.unmarshalKDLValue.bind(source);
  if (statics.unmarshalText) codec.unmarshalText = statics.unmarshalText.bind(source);
  return codec;
}

/** The codec for an object met where no type says what it is, if the object has one. */
export function codecOfInstance(value: object, settings: Settings): Codec<unknown> | undefined {
  if (settings.codecs.size > 0) {
    for (let at: unknown = Object.getPrototypeOf(value); at; at = Object.getPrototypeOf(at)) {
      const given = settings.codecs.get(at);
      if (given) return given;
    }
  }
  const { marshalKDL, marshalKDLValue, marshalText } = value as Marshaler;
  const hasMethods = typeof (marshalKDL ?? marshalKDLValue ?? marshalText) === "function";
  return hasMethods ? methodsOf(value) : undefined;
}

function methodsOf(sample: Marshaler | undefined): Codec<unknown> {
  const codec: Codec<Marshaler> = {};
  if (sample?.marshalKDL) {
    codec.marshalKDL = (value, node, context) => value.marshalKDL!(node, context);
  }
  if (sample?.marshalKDLValue) {
    codec.marshalKDLValue = (value, context) => value.marshalKDLValue!(context);
  }
  if (sample?.marshalText) codec.marshalText = (value, context) => value.marshalText!(context);
  return codec as Codec<unknown>;
}
