// The schema's part of the page: a built-in one to read, or the user's own to edit.
import { linter } from "@codemirror/lint";
import { placeholder } from "@codemirror/view";
import { check } from "kdl-wasm";
import { kdl } from "kdl-wasm/codemirror";
import {
  builtinSchema,
  builtinSchemaNames,
  builtinSchemaText,
  findSchemaDirective,
  parseAnySchema,
} from "kdl-wasm/schema";
import { byId, element, setText } from "./dom.js";
import { editorIn, viewerIn } from "./editors.js";
import { literalLanguage } from "./literal.js";
import { diagnosticsOf } from "./problems.js";

/** The choice of the user's own schema. The others are the built-in names, and "" for none. */
export const OWN = "own";

/** The smallest useful schema, shown where there is none yet. */
const STARTER = `document {
    node "port" {
        value { type "integer"; }
    }
}`;

/** The content of the note that says why no schema applies. */
function uncheckedNote(reason) {
  return [
    `Nothing was checked against a schema. ${reason} A schema starts like this:`,
    element("pre", {}, STARTER),
  ];
}

/** The schema in a text, if it has no error, and what is wrong with the text. */
function readSchema(text) {
  if (text.trim() === "") return { text, diagnostics: [] };
  try {
    const schema = parseAnySchema(text, { filename: "schema" });
    return { text, schema, diagnostics: schema.warnings };
  } catch (error) {
    return { text, diagnostics: diagnosticsOf(error) };
  }
}

/** The choice of a schema, and the tab that shows it. */
export class Schemas {
  #viewer = viewerIn(byId("builtin"), "The built-in schema");
  #own = readSchema("");
  /** The name of the built-in schema in use, if one is. */
  builtin;

  constructor(onFormat, onEdit) {
    byId("schema").append(
      ...builtinSchemaNames.map((name) => new Option(name)),
      new Option("Your own", OWN),
    );
    this.editor = editorIn(byId("own"), "Your schema", onFormat, onEdit);
  }

  /** Whether the user's own schema is JSON. No KDL text starts with a brace. */
  get isJson() {
    return this.editor.text.trimStart().startsWith("{");
  }

  /** The schema for a text, the diagnostics of the schema itself, and a note if it is missing. */
  resolve(text) {
    const choice = byId("schema").value;
    const directive = findSchemaDirective(text)?.value ?? "none";
    const named = builtinSchemaNames.find((name) => name === directive);
    byId("schema").options[0].text = named ? `${named}, as the text says` : "None";
    this.builtin = choice === OWN ? undefined : choice || named;
    if (this.builtin) return { schema: builtinSchema(this.builtin), diagnostics: [] };
    if (choice === OWN) {
      const own = this.#readOwn();
      if (own.text.trim() !== "") return own;
      return { ...own, unchecked: uncheckedNote("Your own is empty: write it in the Schema tab.") };
    }
    if (directive === "none") return { diagnostics: [] };
    const reason =
      `“${directive}” is not one of the built-in schemas (${builtinSchemaNames.join(", ")}), ` +
      "and this page reads no files. Paste or write yours in the Schema tab.";
    return { diagnostics: [], unchecked: uncheckedNote(reason) };
  }

  /** Brings the tab up to date, if it is in sight. */
  draw() {
    if (byId("rules").hidden) return;
    const { builtin, isJson } = this;
    this.editor.configure([isJson], () => [
      isJson ? literalLanguage : kdl(),
      placeholder(STARTER),
      linter(() => this.#marks()),
    ]);
    byId("builtin").hidden = byId("copy-schema").hidden = !builtin;
    byId("own").hidden = byId("infer").hidden = Boolean(builtin);
    const ownNote = byId("schema").value === OWN ? "Your own schema" : "Type a schema to use it";
    setText("rules-note", builtin ? `The built-in schema ${builtin}` : ownNote);
    if (!builtin) return;
    this.#viewer.configure([builtin], () => {
      this.#viewer.replace(builtinSchemaText(builtin), false);
      return kdl().language;
    });
  }

  #readOwn() {
    const { text } = this.editor;
    if (text !== this.#own.text) this.#own = readSchema(text);
    return this.#own;
  }

  /** What is wrong with the rules. The extension marks what is wrong with the KDL. */
  #marks() {
    const { text, diagnostics } = this.#readOwn();
    const marked = new Set(this.isJson ? [] : check(text).map(({ code }) => code));
    return diagnostics
      .filter(({ code }) => !marked.has(code))
      .map(({ labels: [place], severity, message, help = "" }) => ({
        from: place?.start ?? 0,
        to: place?.end ?? 0,
        severity: severity === "error" ? "error" : "warning",
        message: `${message}\n${help}`.trim(),
      }));
  }
}
