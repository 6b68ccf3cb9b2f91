// The library does not validate parameters. These checks say what is wrong with them.
type ParamsShape =
  | "string"
  | "number"
  | "index"
  | readonly [ParamsShape]
  | { readonly [key: string]: ParamsShape };

const POSITION = { line: "index", character: "index" } as const;
const RANGE = { start: POSITION, end: POSITION };
const CHANGE = { text: "string", "range?": RANGE } as const;
const DOCUMENT = { textDocument: { uri: "string" }, "range?": RANGE } as const;
const AT_POSITION = { ...DOCUMENT, position: POSITION };
const COLOR = { red: "number", green: "number", blue: "number", alpha: "number" } as const;

/** What each method needs. A key that ends in `?` may be absent. */
const SHAPES: ReadonlyMap<string, ParamsShape> = new Map<string, ParamsShape>([
  ["initialize", { capabilities: {} }],
  ["workspace/executeCommand", { command: "string", "arguments?": [{}] }],
  ["textDocument/didOpen", { textDocument: { uri: "string", text: "string" } }],
  ["textDocument/didChange", { ...DOCUMENT, contentChanges: [CHANGE] }],
  ["textDocument/completion", AT_POSITION],
  ["textDocument/hover", AT_POSITION],
  ["textDocument/definition", AT_POSITION],
  ["textDocument/references", { ...AT_POSITION, "context?": {} }],
  ["textDocument/prepareRename", AT_POSITION],
  ["textDocument/rename", { ...AT_POSITION, newName: "string" }],
  ["textDocument/codeAction", { ...DOCUMENT, range: RANGE, context: { "only?": ["string"] } }],
  ["textDocument/formatting", { ...DOCUMENT, options: {} }],
  ["textDocument/rangeFormatting", { ...DOCUMENT, range: RANGE, options: {} }],
  ["textDocument/selectionRange", { ...DOCUMENT, positions: [POSITION] }],
  ["textDocument/semanticTokens/range", { ...DOCUMENT, range: RANGE }],
  ["textDocument/colorPresentation", { ...DOCUMENT, range: RANGE, color: COLOR }],
]);

/** What is wrong with the parameters of a method, if anything. */
export function paramsError(method: string, params: unknown): string | undefined {
  const shape = SHAPES.get(method) ?? (method.startsWith("textDocument/") ? DOCUMENT : undefined);
  return shape && mismatch(params, shape, "params");
}

function mismatch(value: unknown, shape: ParamsShape, path: string): string | undefined {
  if (shape === "index") {
    return Number.isInteger(value) && (value as number) >= 0
      ? undefined
      : `${path} must be a whole number from 0`;
  }
  if (typeof shape === "string")
    return typeof value === shape ? undefined : `${path} must be a ${shape}`;
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) return `${path} must be an array`;
    return value
      .map((item, index) => mismatch(item, shape[0] as ParamsShape, `${path}[${index}]`))
      .find(Boolean);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    return `${path} must be an object`;
  for (const [label, inner] of Object.entries(shape as Record<string, ParamsShape>)) {
    const key = label.replace("?", "");
    const field = (value as Record<string, unknown>)[key];
    if (key !== label && (field === undefined || field === null)) continue;
    const invalid = mismatch(field, inner, `${path}.${key}`);
    if (invalid) return invalid;
  }
  return undefined;
}
