import * as kdl from "../../dist/index.js";
import { EXAMPLES } from "./examples.js";

/** Past this many characters a pane is cut short, since laying it out would hold up typing. */
const MAX_SHOWN = 50_000;
const COLOURED = new Set(["node", "key", "type", "string", "number", "keyword", "comment"]);

const byId = (id) => document.getElementById(id);

function span(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

function note(text) {
  return span("note", text);
}

function cutShort(text, draw = (shown) => shown) {
  const parts = new DocumentFragment();
  parts.append(draw(text.slice(0, MAX_SHOWN)));
  if (text.length > MAX_SHOWN) parts.append("\n", note("The rest is not shown."));
  return parts;
}

function coloured(text, version) {
  return cutShort(text, (shown) => {
    const parts = new DocumentFragment();
    let done = 0;
    for (const { kind, start, end, disabled } of kdl.tokenize(shown, { version })) {
      const look = disabled || kind === "slashdash" ? "comment" : kind;
      if (!COLOURED.has(look)) continue;
      parts.append(shown.slice(done, start), span(`kdl-${look}`, shown.slice(start, end)));
      done = end;
    }
    parts.append(shown.slice(done));
    return parts;
  });
}

/** Data as JavaScript, which unlike JSON can show a bigint, `NaN` and `Infinity`. */
function literal(value, margin = "") {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const inner = `${margin}  `;
  const keyOf = (key) => (/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key));
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Array.isArray(value)
    ? value.map((item) => literal(item, inner))
    : Object.entries(value).map(([key, item]) => `${keyOf(key)}: ${literal(item, inner)}`);
  const line = items.join(", ");
  if (line.length + margin.length > 70 || line.includes("\n")) {
    return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${margin}${close}`;
  }
  return open === "{" && line !== "" ? `{ ${line} }` : open + line + close;
}

function report(problem, source) {
  const width = Math.floor(byId("source").clientWidth / 9);
  const template = document.createElement("template");
  // `render` escapes every piece of the user's text.
  template.innerHTML = kdl.render(problem, { format: "html", source, width });
  return template.content;
}

/** Fills a pane with a result, or with the reason that there is none. */
function fill(id, produce) {
  try {
    byId(id).replaceChildren(produce());
  } catch (error) {
    byId(id).replaceChildren(report(error));
  }
}

function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function showStatus(text, look = "") {
  // A screen reader speaks every change, so an unchanged status is left alone.
  if (byId("status").textContent !== text) byId("status").replaceChildren(span(look, text));
}

function showResults(text, options, warnings) {
  const { version, validInBoth } = kdl.detectVersion(text, options);
  const other = version === 1 ? 2 : 1;
  const indent = Number(byId("indent").value) || "tab";
  const valid = `Valid KDL ${validInBoth ? "1 and 2" : version}`;
  if (warnings === 0) showStatus(valid);
  else showStatus(`${valid}, ${counted(warnings, "warning")}`, "kdl-warning");
  byId("converted-title").textContent = `As KDL ${other}`;
  fill("formatted", () => coloured(kdl.format(text, { version, indent }), version));
  fill("converted", () => coloured(kdl.convert(text, { version, to: other }), other));
  fill("data", () => cutShort(literal(kdl.read(text, { version }))));
}

function showFailure(status) {
  showStatus(status, "kdl-error");
  byId("converted-title").textContent = "The other version";
  for (const id of ["formatted", "converted", "data"]) {
    byId(id).replaceChildren(note("Shown once the text is valid."));
  }
}

function update() {
  const text = byId("source").value;
  const options = { version: Number(byId("version").value) || undefined };
  try {
    const found = kdl.check(text, options);
    const errors = found.filter(({ severity }) => severity === "error").length;
    fill("diagnostics", () => (found.length > 0 ? report(found, text) : note("No problems.")));
    if (errors > 0) showFailure(counted(errors, "error"));
    else showResults(text, options, found.length);
  } catch (error) {
    fill("diagnostics", () => report(error));
    showFailure("Could not check the text");
  }
}

let frame = 0;

/** Updates once for however many keys were pressed since the last frame. */
function updateSoon() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(update);
}

function loadExample() {
  byId("source").value = EXAMPLES[byId("example").value];
  updateSoon();
}

const colours = new CSSStyleSheet();
colours.replaceSync(kdl.reportCss);
document.adoptedStyleSheets = [colours];

byId("example").append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
byId("example").addEventListener("change", loadExample);
for (const id of ["source", "version", "indent"]) byId(id).addEventListener("input", updateSoon);
addEventListener("resize", updateSoon);
loadExample();
