import { KdlError } from "../../diagnostics/error.js";
import { withSource } from "../../diagnostics/hidden-source.js";
import { locate } from "../../diagnostics/locate.js";
import { missingMessage, namedPart } from "../../diagnostics/sentences.js";
import type { Version } from "../../syntax/version.js";
import { strict } from "../../text/engine.js";
import type { TextInput, TextOptions } from "../../text/options.js";
import { toText } from "../../text/source.js";
import { readTree } from "../../text/tree.js";
import { MAX_COPIED_RULES, MAX_SCHEMA, OverBudget } from "../limits.js";
import { schemaOf, type DocumentRule, type Schema, type SchemaInfo } from "../model.js";
import { nodesOf } from "../../data/located.js";
import { RuleReader } from "./rules.js";
import { STRING, wordsOf, type Handlers, type ValueTest, type Word } from "./words.js";

const VERSION: ValueTest<Version> = {
  expected: "1 or 2",
  fits: (value) => value === 1 || value === 2,
};

const START = { start: 0, end: 0 };

/**
 * Reads a KDL Schema, in either KDL version. Throws a `KdlError` with everything that is wrong in
 * it. A word that means nothing is ignored, and listed in the result's `warnings`.
 */
export function parseSchema(input: TextInput, options: TextOptions = {}): Schema {
  const text = toText(input, options, MAX_SCHEMA);
  const roots = wordsOf(nodesOf(readTree(text, strict(options))));
  const reader = new RuleReader(roots);
  let rules: DocumentRule | undefined;
  try {
    reader.children(
      { children: roots },
      { document: (word) => (rules = documentOf(word, reader)) },
    );
    if (!rules) {
      const help =
        "A schema is one `document` node, with a `node` rule in it for each top-level node.";
      reader.error(START, missingMessage(namedPart("node", ["document"])), help);
    }
    reader.finish();
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    const message = `The schema's references and merged blocks pass the limit of ${MAX_COPIED_RULES} rules`;
    reader.tooLarge(START, message);
  }
  const diagnostics = locate(text, reader.problems.drafts(), options.filename);
  if (reader.problems.hasErrors) throw new KdlError(diagnostics, { source: text });
  return schemaOf(rules!, withSource(diagnostics, text));
}

function documentOf(word: Word, reader: RuleReader): DocumentRule {
  const info: SchemaInfo = {};
  const settings: Partial<DocumentRule> = {};
  reader.entries(word, 0);
  const children = reader.blockIn(
    word,
    {
      ...reader.ignoring(settings),
      app: (app) => (settings.app = reader.one(app, STRING)),
      "unknown-names": (level) =>
        (settings.unknownNames = reader.known(level, ["error", "strict", "warning"], 1)?.[0]),
    },
    {
      info: (about) => readInfo(about, info, reader),
      definitions: (definitions) => reader.definitions(definitions),
    },
  );
  return { ...settings, info, children };
}

/** Takes what tools show. Of several titles or descriptions, that is the first. */
function readInfo(word: Word, info: SchemaInfo, reader: RuleReader): void {
  const text = ({ args }: Word): string | undefined => reader.value(args[0], STRING);
  const many: Handlers = {
    title: (title) => (info.title ??= text(title)),
    description: (description) => (info.description ??= text(description)),
    version: (version) => (info.version ??= text(version)),
    link: (link) => {
      if (link.props.get("rel")?.value === "documentation") info.documentation ??= text(link);
    },
    author: text,
    contributor: text,
    license: text,
    published: text,
    modified: text,
  };
  reader.entries(word, 0);
  const once: Handlers = {
    "kdl-version": (version) => (info.kdlVersion = reader.one(version, VERSION)),
  };
  reader.children(word, once, many);
}
