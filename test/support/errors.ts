import { KdlError } from "../../ts/diagnostics/index.js";

/** The `KdlError` that a call throws. */
export function errorOf(call: () => unknown): KdlError {
  try {
    call();
  } catch (error) {
    if (error instanceof KdlError) return error;
    throw error;
  }
  throw new Error("The call did not throw");
}
