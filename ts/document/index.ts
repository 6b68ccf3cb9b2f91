import type { SpellingCode } from "../text/spell.js";

export type { ValueStyle } from "../syntax/spelling/style.js";
export { type DocumentInit, KdlDocument, parse } from "./document.js";
export type { EntryOptions } from "./edit/entries.js";
export { type EntryInit, KdlEntry } from "./entry.js";
export { KdlName } from "./dialect/name.js";
export type { NodeInit } from "./create.js";
export { KdlNode, type RemoveOptions } from "./node.js";
export type { KdlParent, NodeFilter } from "./parent.js";
export type { DocumentFormatOptions, LayoutOptions } from "./edit/reformat.js";
export type { Origin } from "./tree/spans.js";
export type { PlainNode } from "../data/plain-node.js";

/** The codes of errors in building and editing documents. */
export type DocumentCode =
  | SpellingCode
  | "kdl::cycle"
  | "kdl::edit-too-deep"
  | "kdl::fragment"
  | "kdl::invalid-comment"
  | "kdl::invalid-edit";
