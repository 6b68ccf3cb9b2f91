// The playground: ties the editors, the settings, the problems and the results together.
import { indentUnit } from "@codemirror/language";
import { runScopeHandlers } from "@codemirror/view";
import { check, detectVersion, reportCss } from "kdl-wasm";
import { formatKdl, kdl } from "kdl-wasm/codemirror";
import { diagnostics, versionOf } from "kdl-wasm/language";
import { builtinSchemaText, inferSchema } from "kdl-wasm/schema";
import { byId, copy, dismissNotice, element, notify, setText, tabs } from "./dom.js";
import { editorIn } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { SessionHistory } from "./history.js";
import { diagnosticsOf, Problems, reportOf } from "./problems.js";
import { Results } from "./results.js";
import { OWN, Schemas } from "./schemas.js";
import { differingKeys, MENUS, Session } from "./session.js";

/** The pause in typing after which the problems and the results follow the text. */
const REFRESH_MS = 250;

const isError = ({ severity }) => severity === "error";
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const chosenVersion = () => Number(byId("version").value) || undefined;

let source, schemas, problems, results, session, sessionHistory, showInput, refreshTimer;

/** The editor in the open input tab, if it holds KDL that can be edited. */
function editorToFormat() {
  if (byId("rules").hidden) return source;
  return schemas.builtin || schemas.isJson ? undefined : schemas.editor;
}

function drawInputTab() {
  schemas.draw();
  byId("format").disabled = !editorToFormat();
}

function showStatus(text, className) {
  setText("status", text);
  byId("status").className = className;
}

/** `validAs` gives the status of a text without errors. */
function showVerdict(found, { diagnostics: ofSchema, unchecked }, validAs) {
  const errors = found.filter(isError).length;
  const warnings = found.length - errors + ofSchema.length;
  const rest =
    (warnings > 0 ? `, ${counted(warnings, "warning")}` : "") + (unchecked ? ", no schema" : "");
  if (ofSchema.some(isError)) {
    showStatus(`${counted(ofSchema.filter(isError).length, "error")} in the schema`, "kdl-error");
  } else if (errors > 0) showStatus(counted(errors, "error") + rest, "kdl-error");
  else showStatus(validAs() + rest, rest ? "kdl-warning" : "kdl-string");
}

/** The text with the first of some versions in which it is valid, or `undefined`. */
function validIn(text, versions) {
  const version = versions.find((each) => !check(text, { version: each }).some(isError));
  return version && { text, version };
}

function analyse() {
  const { text } = source;
  const resolved = schemas.resolve(text);
  const { schema } = resolved;
  const chosen = chosenVersion();
  const layout = { indent: Number(byId("indent").value) || "tab", align: byId("align").value };
  drawInputTab();
  source.configure([schema, chosen, layout.indent, layout.align], () => [
    kdl({ schema, version: chosen, align: layout.align }),
    indentUnit.of(layout.indent === "tab" ? "\t" : " ".repeat(layout.indent)),
  ]);

  const found = diagnostics(text, { schema, version: chosen });
  const version = versionOf(text, { schema, version: chosen });
  const problemsIn = (panel, editor, checked, list) =>
    list.map((diagnostic) => ({ diagnostic, text: checked, editor, show: () => showInput(panel) }));
  // A text has results if it only breaks the schema, or is not in the version that is asked for.
  const valid = found.some(isError) ? validIn(text, [version, versionOf(text)]) : { text, version };
  const otherVersion =
    valid &&
    valid.version !== version &&
    `This text is valid KDL ${valid.version}, but is checked as KDL ${version}. “As KDL ${version}” converts it.`;
  problems.show(
    [
      ...problemsIn("rules", schemas.editor, resolved.text, resolved.diagnostics),
      ...problemsIn("source", source, text, found),
    ],
    [resolved.unchecked, otherVersion && [otherVersion]].filter(Boolean),
  );
  showVerdict(found, resolved, () => {
    const { validInBoth } = detectVersion(text, { version: chosen ?? schema?.info.kdlVersion });
    return `Valid KDL ${validInBoth ? "1 and 2" : version}`;
  });
  results.show(valid, layout);
  byId("example").value =
    Object.keys(EXAMPLES).find((title) => EXAMPLES[title].text === text) ?? "";
}

function refresh() {
  clearTimeout(refreshTimer);
  refreshTimer = undefined;
  try {
    analyse();
  } catch (error) {
    results.show(undefined);
    byId("diagnostics").replaceChildren(reportOf(error, byId("diagnostics")));
    showStatus("Could not check the text", "kdl-error");
  }
}

function refreshSoon() {
  clearTimeout(refreshTimer);
  refreshTimer = setTimeout(refresh, REFRESH_MS);
}

/** Does a pending refresh now. */
function flush() {
  if (refreshTimer !== undefined) refresh();
}

function edited() {
  refreshSoon();
  sessionHistory.changed();
}

function refreshAndSave() {
  refresh();
  sessionHistory.changed();
}

function loadExample(title) {
  const fields = { schema: "", version: "", ...EXAMPLES[title] };
  session.showExample(fields, `The example “${title}” is loaded.`);
  showInput("source");
}

function inferOwnSchema() {
  try {
    const ownSchema = inferSchema([source.text], { version: chosenVersion() });
    session.change({ schema: OWN, ownSchema }, "The schema is inferred from your KDL.");
  } catch (error) {
    notify(`No schema can be inferred: ${diagnosticsOf(error)[0].message}`);
  }
}

function formatInput() {
  const editor = editorToFormat();
  if (!editor) return notify("Only KDL can be formatted.");
  const before = editor.text;
  if (!formatKdl(editor.view)) notify("A text with a syntax error cannot be formatted.");
  else if (editor.text === before) notify("The text is formatted already.");
}

async function share() {
  const link = await sessionHistory.save();
  if (link)
    await copy(link, "The link is copied. It holds your text.", "Copy the address instead.");
  else notify("This text is too long for a link.");
}

/** Shows the session that Back, Forward or a link has led to. */
function navigated(next, isLink) {
  const before = session.read();
  dismissNotice();
  session.show(next);
  if (isLink && differingKeys(before, session.read()).length > 0) {
    session.offerUndo("The link’s text and settings have replaced yours.", before);
  }
}

function handleKey(event) {
  // The list of problems must be final before the focus moves into it.
  if (event.key === "Tab") flush();
  // Undo and redo also work while a button or a menu has the focus.
  const isUndoKey = (event.ctrlKey || event.metaKey) && /^[yz]$/i.test(event.key);
  if (!isUndoKey || event.target.closest("#source, #own, input")) return;
  // "Edit a copy" is a step of the schema's editor, so redo finds it from the built-in schema too.
  const { view } = byId("rules").hidden ? source : schemas.editor;
  runScopeHandlers(view, event, "editor");
  event.preventDefault();
}

function connectControls() {
  const on = (id, type, listener) => byId(id).addEventListener(type, listener);
  byId("example").append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
  on("example", "change", () => loadExample(byId("example").value));
  for (const id of MENUS) {
    on(id, "change", () => {
      if (id === "schema" && byId(id).value === OWN) showInput("rules");
      refreshAndSave();
    });
  }
  on("format", "click", formatInput);
  on("copy-schema", "click", () => {
    const ownSchema = builtinSchemaText(schemas.builtin);
    const message = "Your own schema is now a copy of the built-in one.";
    session.change({ schema: OWN, ownSchema }, message);
    schemas.editor.view.focus();
  });
  on("infer", "click", inferOwnSchema);
  on("share", "click", share);
  addEventListener("keydown", handleKey);
  // Reports are drawn to the width. A phone's height changes whenever it scrolls.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) refreshSoon();
    width = innerWidth;
  });
  for (const control of document.querySelectorAll("[data-until-loaded]")) control.disabled = false;
}

/** Starts the page. `fallback` is the plain field that takes input while the editor loads. */
export async function start(fallback) {
  // Without WebAssembly this throws, while the plain field is still there.
  check("");
  sessionHistory = new SessionHistory(() => session.read(), navigated);
  const saved = await sessionHistory.restore();

  document.head.append(element("style", {}, reportCss));
  source = editorIn(byId("source"), "Your KDL", formatInput, ({ isWhole }) => {
    if (isWhole) {
      results.reset();
      problems.reset();
    }
    edited();
  });
  schemas = new Schemas(formatInput, ({ isTyped }) => {
    if (isTyped) byId("schema").value = OWN;
    edited();
  });
  problems = new Problems(flush);
  results = new Results(flush);
  const editors = { text: source, ownSchema: schemas.editor };
  session = new Session(editors, sessionHistory, refreshAndSave);
  showInput = tabs("input-tabs", drawInputTab);
  connectControls();

  const { value: typed, selectionStart, selectionEnd } = fallback;
  const hadFocus = document.activeElement === fallback;
  fallback.remove();
  session.show(saved ?? (typed ? { text: typed } : Object.values(EXAMPLES)[0]), false);
  // A visitor who changes nothing keeps the plain address.
  if (!saved && !typed) sessionHistory.saveState();
  if (saved && typed)
    session.change({ text: typed }, "What you typed has replaced the saved text.");
  if (hadFocus) source.reveal({ start: selectionStart, end: selectionEnd });
}
