/** Marks a `KdlError`. It comes from `Symbol.for`, so every copy of this package shares it. */
export const BRAND: unique symbol = /* @__PURE__ */ Symbol.for("kdl-wasm.KdlError");

/** Whether `value` is a `KdlError` of any copy of this package. */
export function isBranded(value: unknown): boolean {
  return typeof value === "object" && value !== null && BRAND in value;
}
