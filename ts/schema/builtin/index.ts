import { fail } from "../../diagnostics/error.js";
import { suggest } from "../../diagnostics/suggest.js";
import { quote } from "../../diagnostics/wording.js";
import { rulesOf, schemaOf, type Schema } from "../model.js";
import { printSchema } from "../print.js";
import { builtinSchemaNames, isBuiltinSchemaName, type BuiltinSchemaName } from "./names.js";
import { niri } from "./niri/index.js";
import { zellij } from "./zellij/config.js";
import { zellijLayout } from "./zellij/layout.js";

export { builtinSchemaNames, type BuiltinSchemaName } from "./names.js";

const built: Partial<Record<BuiltinSchemaName, Schema>> = {};

/** The schema of an app's files. It is made when it is first asked for. */
export function builtinSchema(name: BuiltinSchemaName): Schema {
  if (!isBuiltinSchemaName(name)) {
    const word = String(name);
    fail(
      "kdl::unknown-schema",
      `There is no built-in schema ${quote(word)}`,
      suggest(word, builtinSchemaNames),
    );
  }
  return (built[name] ??= schemaOf({ niri, zellij, "zellij-layout": zellijLayout }[name]()));
}

/** A built-in schema as KDL Schema text, to adapt or to give to another tool. */
export function builtinSchemaText(name: BuiltinSchemaName): string {
  return printSchema(rulesOf(builtinSchema(name)));
}
