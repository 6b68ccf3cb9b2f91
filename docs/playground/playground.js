// The playground: ties the editors, the settings, the problems and the results together.
import { indentUnit } from "@codemirror/language";
import { check, detectVersion, reportCss } from "kdl-wasm";
import { formatKdl, kdl } from "kdl-wasm/codemirror";
import { diagnostics, versionOf } from "kdl-wasm/language";
import { builtinSchemaText, inferSchema } from "kdl-wasm/schema";
import { byId, copy, element, notify, setText, tabs } from "./dom.js";
import { editorIn } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { Keeper } from "./keeper.js";
import { diagnosticsOf, reportOf, showProblems } from "./problems.js";
import { Results } from "./results.js";
import { OWN, Schemas } from "./schemas.js";

/** The pause in typing after which the problems and the results follow the text. */
const REFRESH_MS = 250;

/** The ids of the menus, which are also their names in a session. */
const SETTINGS = ["schema", "version", "indent", "align"];

const isError = ({ severity }) => severity === "error";
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

let source, schemas, results, keeper, showInput, refreshTimer;

/** The session, as JSON, that the last example gave. */
let exampleSession;

function readSession() {
  const settings = SETTINGS.map((id) => [id, byId(id).value]);
  return { text: source.text, ownSchema: schemas.editor.text, ...Object.fromEntries(settings) };
}

/** A session may come from a link, so nothing in it is taken on trust. */
function showSession(session, undoable = true) {
  const textOf = (value) => (typeof value === "string" ? value : "");
  source.replace(textOf(session.text), undoable);
  schemas.editor.replace(textOf(session.ownSchema), undoable);
  for (const id of SETTINGS) {
    const index = [...byId(id).options].findIndex(({ value }) => value === session[id]);
    byId(id).selectedIndex = Math.max(0, index);
  }
  exampleSession = undefined;
  results.forget();
  refresh();
}

/** Changes a part of the session. Undo and Back both take it back, with the last change if it `joins` that. */
function replace(changes, message, joins = false) {
  if (!joins) keeper.branch();
  showSession({ ...readSession(), ...changes });
  keeper.changed();
  notify(message, () => history.back());
}

function showStatus(text, look) {
  setText("status", text);
  byId("status").className = look;
}

function showVerdict(found, ofSchema, valid) {
  const errors = found.filter(isError).length;
  const warnings = found.length - errors + ofSchema.length;
  const rest = warnings > 0 ? `, ${counted(warnings, "warning")}` : "";
  if (ofSchema.some(isError)) {
    showStatus(`${counted(ofSchema.filter(isError).length, "error")} in the schema`, "kdl-error");
  } else if (errors > 0) showStatus(counted(errors, "error") + rest, "kdl-error");
  else showStatus(valid() + rest, warnings > 0 ? "kdl-warning" : "kdl-string");
}

function analyse() {
  const { text } = source;
  const { schema, diagnostics: ofSchema, text: schemaText } = schemas.resolve(text);
  const asked = Number(byId("version").value) || undefined;
  const layout = { indent: Number(byId("indent").value) || "tab", align: byId("align").value };
  source.configure([schema, asked, layout.indent, layout.align], () => [
    kdl({ schema, version: asked, align: layout.align }),
    indentUnit.of(layout.indent === "tab" ? "\t" : " ".repeat(layout.indent)),
  ]);

  const found = diagnostics(text, { schema, version: asked });
  const version = versionOf(text, { schema, version: asked });
  const problemsIn = (panel, editor, checked, list) =>
    list.map((diagnostic) => ({ diagnostic, text: checked, editor, show: () => showInput(panel) }));
  showProblems([
    ...problemsIn("rules", schemas.editor, schemaText, ofSchema),
    ...problemsIn("source", source, text, found),
  ]);
  showVerdict(found, ofSchema, () => {
    const { validInBoth } = detectVersion(text, { version: asked ?? schema?.info.kdlVersion });
    return `Valid KDL ${validInBoth ? "1 and 2" : version}`;
  });
  // A text that only breaks the schema still has results.
  const isKdl = !found.some(isError) || !check(text, { version }).some(isError);
  results.show(isKdl ? { text, version } : undefined, layout);
  byId("example").value =
    Object.keys(EXAMPLES).find((title) => EXAMPLES[title].text === text) ?? "";
}

function refresh() {
  clearTimeout(refreshTimer);
  try {
    analyse();
  } catch (error) {
    byId("diagnostics").replaceChildren(reportOf(error, byId("diagnostics")));
    showStatus("Could not check the text", "kdl-error");
  }
}

function refreshSoon() {
  clearTimeout(refreshTimer);
  refreshTimer = setTimeout(refresh, REFRESH_MS);
}

function edited() {
  refreshSoon();
  keeper.changed();
}

function loadExample(title) {
  // However many examples are looked at, one step leads back to the user's text.
  const joins = JSON.stringify(readSession()) === exampleSession;
  replace(
    { schema: "", version: "", ...EXAMPLES[title] },
    `The example “${title}” is loaded.`,
    joins,
  );
  exampleSession = JSON.stringify(readSession());
  showInput("source");
}

function inferOwnSchema() {
  try {
    const version = Number(byId("version").value) || undefined;
    const ownSchema = inferSchema([source.text], { version });
    replace({ schema: OWN, ownSchema }, "The schema is inferred from your KDL.");
  } catch (error) {
    notify(`No schema can be inferred: ${diagnosticsOf(error)[0].message}`);
  }
}

async function share() {
  const link = await keeper.save();
  if (link)
    await copy(link, "The link is copied. It holds your text.", "Copy the address instead.");
  else notify("This text is too long for a link.");
}

function connectControls() {
  const on = (id, type, listener) => byId(id).addEventListener(type, listener);
  byId("example").append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
  on("example", "change", () => loadExample(byId("example").value));
  for (const id of SETTINGS) {
    on(id, "change", () => {
      if (id === "schema" && byId(id).value === OWN) showInput("rules");
      refresh();
      keeper.changed();
    });
  }
  on("format", "click", () => {
    const { view } = byId("rules").hidden ? source : schemas.editor;
    if (!formatKdl(view)) notify("A text with a syntax error cannot be formatted.");
  });
  on("copy-schema", "click", () => {
    const ownSchema = builtinSchemaText(schemas.builtin);
    replace({ schema: OWN, ownSchema }, "Your own schema is now a copy of the built-in one.");
    schemas.editor.view.focus();
  });
  on("infer", "click", inferOwnSchema);
  on("share", "click", share);
  // Reports are drawn to the width. A phone's height changes whenever it scrolls.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) refreshSoon();
    width = innerWidth;
  });
  for (const control of document.querySelectorAll("[data-until-loaded]")) control.disabled = false;
}

/** Starts the page. `early` is the plain field that has stood in for the editor. */
export async function start(early) {
  // Without WebAssembly this throws, while the plain field is still there.
  check("");
  keeper = new Keeper(readSession, (session) => {
    showSession(session);
    keeper.changed();
  });
  const session = await keeper.restore();

  document.head.append(element("style", {}, reportCss));
  source = editorIn(byId("source"), "Your KDL", edited);
  schemas = new Schemas(() => {
    if (schemas.editor.view.hasFocus) byId("schema").value = OWN;
    edited();
  });
  results = new Results();
  showInput = tabs("input-tabs", () => schemas.draw());
  connectControls();

  const { value: typed, selectionStart, selectionEnd } = early;
  const hadFocus = document.activeElement === early;
  early.remove();
  showSession(session ?? (typed ? { text: typed } : Object.values(EXAMPLES)[0]), false);
  // A visitor who changes nothing keeps the plain address.
  if (!session && !typed) keeper.remember();
  if (session && typed) replace({ text: typed }, "What you typed has replaced the saved text.");
  if (hadFocus) source.reveal({ start: selectionStart, end: selectionEnd });
}
