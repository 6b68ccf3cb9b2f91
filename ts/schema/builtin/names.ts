/** The names of the built-in schemas. Importing these brings none of the schemas. */
export const builtinSchemaNames = ["niri", "zellij", "zellij-layout"] as const;

/** The name of a built-in schema. */
export type BuiltinSchemaName = (typeof builtinSchemaNames)[number];

/** Whether a word is the name of a built-in schema. */
export function isBuiltinSchemaName(name: unknown): name is BuiltinSchemaName {
  return builtinSchemaNames.includes(name as BuiltinSchemaName);
}
