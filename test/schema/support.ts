import { parseSchema, validate } from "../../ts/schema/index.js";

/** The schema whose `document` holds these rules. It must earn no warning. */
export function schema(rules: string) {
  const result = parseSchema(`document {\n${rules}\n}`);
  if (result.warnings.length > 0) throw new Error(result.warnings[0]!.message);
  return result;
}

/** The messages that a text earns. */
export function messages(rules: string, text: string): string[] {
  return validate(text, schema(rules)).map(({ message }) => message);
}

/** The texts that earn nothing. */
export function accepted(rules: string, texts: string[]): string[] {
  const read = schema(rules);
  return texts.filter((text) => validate(text, read).length === 0);
}

/** The values, written in KDL, that pass some validations. */
export function passing(validations: string, values: string[]): string[] {
  const texts = values.map((value) => `n ${value}`);
  return accepted(`node n { value { ${validations}; }; }`, texts).map((text) => text.slice(2));
}
