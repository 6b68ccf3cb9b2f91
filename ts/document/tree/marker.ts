const SPACE = "[\\t \\u00a0\\u1680\\u2000-\\u200a\\u202f\\u205f\\u3000]";
const MARKER = /* @__PURE__ */ new RegExp(
  `^\\ufeff?/-${SPACE}*kdl-version${SPACE}+[12]${SPACE}*(?:\\r\\n|[\\n\\r\\f\\v\\u0085\\u2028\\u2029])`,
);

/** The line that declares a text's version, with any byte-order mark before it. */
export function markerOf(text: string): string | undefined {
  return MARKER.exec(text)?.[0];
}
