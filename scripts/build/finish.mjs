// Mends what esbuild's output would cost users. test/package/build.test.ts holds each of these.

/** esbuild calls a class that names itself `_Name`, which stack traces and `console.log` show. */
function restoreClassNames(code) {
  const names = Array.from(code.matchAll(/^var (\w+) = class _\1\b/gm), ([, name]) => name);
  if (names.length === 0) return code;
  return code.replace(new RegExp(String.raw`\b_(${names.join("|")})\b`, "g"), "$1");
}

/** Bundlers keep a class that has a symbol for a key, and with it all that the class uses. */
function freeClasses(code) {
  return code.replace(/^var (\w+) = class(?: \1)?( .*\{\n[^]*?\n\});$/gm, (whole, name, rest) => {
    if (!/^ {2}(static )?\*?\[.*\]\(/m.test(rest)) return whole;
    return `var ${name} = /* @__PURE__ */ (() => class ${name}${rest})();`;
  });
}

/** esbuild fills a namespace such as `t` by a call, which bundlers keep too. */
function freeNamespaces(code) {
  return code.replace(
    /^var (\w+) = \{\};\n__export\(\1, \{\n([^]*?)\n\}\);$/gm,
    (_, name, list) => {
      const getters = list.replace(/(\w+): \(\) => (\w+)/g, "get $1() { return $2; }");
      return `var ${name} = {\n${getters}\n};`;
    },
  );
}

/** Bundlers keep a constant with a template or a computed key in it, since those might run code. */
function freeConstants(code) {
  return code.replace(/^var (\w+) = (.*(?:(?:\n .*)+\n[)\]}])?);$/gm, (whole, name, value) => {
    const isData = /^(?:[`{[]|String\.raw`|\/\* @__PURE__ \*\/ new )/.test(value);
    if (!isData || !/\$\{|^String|^ {2}\[\w+\]:/m.test(value)) return whole;
    return `var ${name} = /* @__PURE__ */ (() => (${value}))();`;
  });
}

/** Applies all of the above to a bundle. */
export function finish(code) {
  return freeNamespaces(freeClasses(freeConstants(restoreClassNames(code))));
}
