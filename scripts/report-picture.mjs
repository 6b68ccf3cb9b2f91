// `node scripts/report-picture.mjs > docs/report.svg`: draws a real report for the README. It needs
// the built package.
import { render, reportCss } from "kdl-wasm";
import { builtinSchema, validate } from "kdl-wasm/schema";

const CONFIG = `input {
    touchpad {
        natural-scrol
        accel-profile "flat"
    }
}
`;

const [COLUMN, ROW, MARGIN] = [9, 20, 20];

/** Fonts leave gaps between these characters, so they are drawn: each a path from the middle of its cell. */
const LINES = {
  "─": `m${-COLUMN / 2} 0h${COLUMN}`,
  "│": `m0 ${-ROW / 2}v${ROW}`,
  "╭": `m0 ${ROW / 2}q0 ${-ROW / 2} ${COLUMN / 2} ${-ROW / 2}`,
  "╰": `m0 ${-ROW / 2}q0 ${ROW / 2} ${COLUMN / 2} ${ROW / 2}`,
};

/** The colour that `reportCss` gives a class on a dark page. The picture brings its own background. */
function colourOf(className) {
  if (className === undefined) return "#e4e8ee";
  return new RegExp(`\\.${className}\\b[^}]*, (#\\w+)\\)`).exec(reportCss)[1];
}

/** The lines of a report in HTML, each a list of characters with their colours. Entities stay whole. */
function cellsOf(html) {
  const rows = [[]];
  let className;
  for (const [piece] of html.matchAll(/<[^>]*>|&#\d+;|[^]/gu)) {
    if (piece.startsWith("<")) className = /^<span class="(.*)"/.exec(piece)?.[1];
    else if (piece === "\n") rows.push([]);
    else rows.at(-1).push({ character: piece, colour: colourOf(className) });
  }
  return rows;
}

/** Each character has a place of its own, so that columns line up in any font. */
function drawRow(cells, row) {
  const y = MARGIN + (row + 0.5) * ROW;
  const placed = cells.map((cell, column) => ({ ...cell, x: MARGIN + (column + 0.5) * COLUMN }));
  return [...new Set(cells.map(({ colour }) => colour))].flatMap((colour) => {
    const own = placed.filter((cell) => cell.colour === colour && cell.character !== " ");
    const path = own
      .map(({ character, x }) => (LINES[character] ? `M${x} ${y}${LINES[character]}` : ""))
      .join("");
    const letters = own.filter(({ character }) => !LINES[character]);
    const places = letters.map(({ x }) => x).join(" ");
    const text = letters.map(({ character }) => character).join("");
    return [
      path && `<path d="${path}" fill="none" stroke="${colour}" stroke-width="1.2"/>`,
      text && `<text x="${places}" y="${y + 5}" fill="${colour}">${text}</text>`,
    ].filter(Boolean);
  });
}

const found = validate(CONFIG, builtinSchema("niri"), { filename: "config.kdl" });
const rows = cellsOf(render(found, { format: "html", links: false }));
const width = 2 * MARGIN + COLUMN * Math.max(...rows.map(({ length }) => length));
const height = 2 * MARGIN + ROW * rows.length;
const title = `${found[0].message}. ${found[0].help}`.replace(
  /[&<]/g,
  (sign) => `&#${sign.charCodeAt(0)};`,
);

console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${title}</title>
<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="10" fill="#141922" stroke="#3d4654"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15" text-anchor="middle" style="font-variant-emoji: text; font-variant-ligatures: none">
${rows.flatMap(drawRow).join("\n")}
</g>
</svg>`);
