import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { ENTRIES } from "../../scripts/build/entries.mjs";
import * as main from "../../ts/index.js";
import * as lite from "../../ts/lite.js";
import * as slim from "../../ts/slim.js";
import { errorOf } from "../support/errors.js";
import { jsonFromNode } from "./node.js";

const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const evaluate = (code: string): unknown => jsonFromNode(["--input-type=module", "-e", code]);

it.each(ENTRIES)("package.json exports the entry $name", ({ name, source, modules, nodeOnly }) => {
  const workerd = modules.length > 0 && !nodeOnly ? { workerd: `./dist/workerd/${name}.js` } : {};
  // The order of conditions matters, so this compares text.
  expect(JSON.stringify(manifest.exports[name === "index" ? "." : `./${name}`])).toBe(
    JSON.stringify({
      import: {
        types: `./dist/types/${source}.d.ts`,
        ...workerd,
        default: `./dist/${name === "index" ? "main" : name}.js`,
      },
      require: {
        types: `./dist/types-cjs/${source}.d.ts`,
        ...workerd,
        default: `./dist/${name}.cjs`,
      },
    }),
  );
});

it("dist/index.js works alone in a folder, with the names of its functions and classes", () => {
  const folder = mkdtempSync(join(tmpdir(), "kdl-wasm-alone-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const copy = join(folder, "index.mjs");
  copyFileSync(new URL("../../dist/index.js", import.meta.url), copy);
  const found = evaluate(`
    import * as kdl from ${JSON.stringify(pathToFileURL(copy))};
    const report = kdl.render(kdl.check("a {"), { color: false });
    const names = Object.entries(kdl).map(([key, value]) => typeof value === "function" ? value.name : key);
    console.log(JSON.stringify([kdl.parse("a").parser, report.includes("1 │ a {"), names]));`);
  expect(found).toEqual(["kdl-rs", true, Object.keys(main).sort()]);
});

describe("kdl-wasm/lite", () => {
  it("has all of the main entry but rendering", () => {
    const rendering = new Set(["render", "reportCss"]);
    expect(Object.keys(lite).sort()).toEqual(
      Object.keys(main)
        .filter((name) => !rendering.has(name))
        .sort(),
    );
  });

  it("uses the scanner alone, even beside the main entry", () => {
    expect([lite.parse("a").parser, main.parse("a").parser]).toEqual(["scanner", "kdl-rs"]);
    for (const call of [
      () => lite.parse("a", { parser: "kdl-rs" }),
      () => lite.check("a", { parser: "kdl-rs" }),
      () => lite.fixAll("a", { parser: "kdl-rs" }),
      () => lite.unmarshal("a", { parser: "kdl-rs" }),
      () => lite.tryUnmarshal("a", lite.t.any(), { parser: "kdl-rs" }),
      () => lite.load({ filename: "a.kdl", text: "a" }, lite.t.struct({}), { parser: "kdl-rs" }),
      () => lite.format("a #true", { style: "kdl-rs" }),
    ]) {
      expect(errorOf(call).code).toBe("kdl::invalid-option");
    }
    expect(main.parse("a").parser).toBe("kdl-rs");
  });

  it("refuses kdl-rs in streams too, even beside the main entry", async () => {
    const [type, options] = [lite.t.any(), { parser: "kdl-rs" }] as const;
    const refusal = { code: "kdl::invalid-option" };
    await expect(lite.unmarshalFrom(["a 1"], type, options)).rejects.toMatchObject(refusal);
    await expect(lite.unmarshalStream(["a 1"], type, options).next()).rejects.toMatchObject(
      refusal,
    );
    expect(await main.unmarshalFrom(["a 1"], type, options)).toEqual({ a: 1 });
  });

  it("takes any `parser` for a document that is parsed already", () => {
    expect(lite.unmarshal(main.parse("a 1"), { parser: "kdl-rs" })).toEqual({ a: 1 });
  });

  it("leaves the main entry as it is during a call", () => {
    const seen: unknown[] = [];
    const type = lite.t.any().check(() => {
      seen.push(main.parse("a").parser, main.format("a  #true", { style: "kdl-rs" }));
      return true;
    });
    lite.unmarshal("a 1", type);
    expect(seen).toEqual(["kdl-rs", "a #true\n"]);
  });

  it("has errors with a message and diagnostics, and a report once the main entry is there", () => {
    const found = evaluate(`
      import { parse } from "kdl-wasm/lite";
      const thrown = () => { try { parse("a {"); } catch (error) { return error; } };
      const { message, code, stack } = thrown();
      const { KdlError } = await import("kdl-wasm");
      const drawn = (text) => text.includes("1 │ a {");
      console.log(JSON.stringify([
        code, stack.startsWith("KdlError: " + message + "\\n    at "), drawn(stack),
        drawn(thrown().stack), thrown().constructor === KdlError,
      ]));`);
    expect(found).toEqual(["kdl::unclosed-block", true, false, true, true]);
  });
});

it("a type and a document of one entry work in another", () => {
  const found = evaluate(`
    import * as main from "kdl-wasm";
    import * as lite from "kdl-wasm/lite";
    const doc = main.parse("port 80\\n");
    doc.append(lite.parse("host a\\n").get("host"));
    console.log(JSON.stringify(lite.unmarshal(doc, main.t.struct({ port: lite.t.int(), host: main.t.string() }))));`);
  expect(found).toEqual({ port: 80, host: "a" });
});

it("kdl-wasm/slim works with the modules that it is given, and says what is missing", () => {
  const found = evaluate(`
    import { readFileSync } from "node:fs";
    import { loadModules, parse } from "kdl-wasm/slim";
    const [scanner, binding] = ["scanner.wasm", "kdl.wasm"].map((file) => readFileSync("dist/" + file));
    const outcome = async (work) => { try { return await work(); } catch (error) { return error.message; } };
    const steps = [await outcome(() => parse("a"))];
    steps.push(await outcome(() => loadModules({ scanner: binding })));
    steps.push(await outcome(() => loadModules({ scanner: new Response("", { status: 404 }) })));
    await loadModules({ scanner: new Response(scanner) });
    steps.push(parse("a").parser);
    await loadModules({ scanner, binding: WebAssembly.compile(binding) });
    console.log(JSON.stringify([...steps, parse("a").parser]));`);
  expect(found).toEqual([
    "The scanner module has not been loaded",
    "Cannot load scanner.wasm: it is another module",
    "Cannot load scanner.wasm: the server answered with status 404",
    "scanner",
    "kdl-rs",
  ]);
});

it("kdl-wasm/slim without the binding uses the scanner alone, even beside the main entry", () => {
  expect([slim.parse("a").parser, main.parse("a").parser]).toEqual(["scanner", "kdl-rs"]);
  expect(errorOf(() => slim.check("a", { parser: "kdl-rs" })).code).toBe("kdl::invalid-option");
});
