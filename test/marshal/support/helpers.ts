import { expect } from "vitest";
import { type Diagnostic } from "../../../ts/diagnostics/index.js";
import {
  marshal,
  tryUnmarshal,
  unmarshal,
  type AnyType,
  type Infer,
  type Input,
  type MarshalOptions,
  type UnmarshalOptions,
} from "../../../ts/marshal/index.js";
import { errorOf } from "../../support/errors.js";

/** Lines as one text, each with its line ending. */
export function lines(...parts: string[]): string {
  return parts.map((line) => `${line}\n`).join("");
}

/** The code and message of the first diagnostic that a call throws. */
export function refusal(run: () => unknown): string {
  const { code, message } = errorOf(run).diagnostics[0]!;
  return `${code.slice("kdl::".length)} ${message}`;
}

/** What is wrong with a text, with the text under each label as `at`. */
export function problems(
  text: string,
  type: AnyType,
  options?: UnmarshalOptions,
): (Diagnostic & { at: string[] })[] {
  const { diagnostics = [] } = tryUnmarshal(text, type, options);
  return diagnostics.map((diagnostic) =>
    Object.assign(diagnostic, {
      at: diagnostic.labels.map(({ start, end }) => text.slice(start, end)),
    }),
  );
}

/** The same in brief: the code, the labelled text and the message. */
export function briefly(text: string, type: AnyType, options?: UnmarshalOptions): string[] {
  return problems(text, type, options).map(
    ({ code, at, message }) => `${code.slice("kdl::".length)} <${at.join("> <")}> ${message}`,
  );
}

/** Asserts that a value is written as a text, and that the text is read as that value. */
export function both<T extends AnyType>(
  type: T,
  value: Infer<T>,
  text: string,
  options?: MarshalOptions,
): void {
  expect(marshal(value as Input<T>, type, options)).toBe(text);
  expect(unmarshal(text, type, options)).toEqual(value);
}
