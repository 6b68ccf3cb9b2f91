import assert from "node:assert/strict";
import { load, t, unmarshal } from "kdl-wasm";

const Route = t.struct({
  path: t.string().tag(",arg"),
  timeout: t.int().default(30),
  methods: t.list(t.string()),
});
const Config = t.struct({
  env: t.record(t.string()),
  routes: t.list(Route).tag("route,multiple"),
});

/** A file that adds some routes, and a key to a record that all files share. */
function fileText(id, count) {
  const routes = Array.from({ length: count }, (_, at) => {
    return `// Route ${at}\nroute "/${id}/${at}" timeout=${at} {\n    methods "GET" "POST"\n}\n`;
  });
  return `env {\n    KEY_${id} "value"\n}\n${routes.join("")}`;
}

function sources(count) {
  return Array.from({ length: count }, (_, id) => ({
    filename: `${id}.kdl`,
    text: fileText(id, 10),
  }));
}

function included(count) {
  const files = new Map(sources(count).map((source) => [source.filename, source]));
  const text = Array.from(files.keys(), (name) => `include "${name}"\n`).join("");
  const options = { parser: "scanner", include: { read: (path) => files.get(path) } };
  return () => load({ filename: "main.kdl", text }, Config, options);
}

/** Five files that each give all of 100 settings, in ten sections, and a variable for each setting. */
function environment(bench) {
  const ten = (make) => Array.from({ length: 10 }, (_, at) => make(at));
  const Section = t.struct(Object.fromEntries(ten((at) => [`maxSize${at}`, t.int().default(0)])));
  const Type = t.struct(Object.fromEntries(ten((at) => [`section${at}`, Section.default({})])));
  const files = Array.from({ length: 5 }, (_, id) => {
    const settings = ten((at) => `    max-size${at} ${id}\n`).join("");
    return { filename: `${id}.kdl`, text: ten((at) => `section${at} {\n${settings}}\n`).join("") };
  });
  const names = ten((section) => ten((at) => `APP_SECTION${section}_MAX_SIZE${at}`)).flat();
  const layers = [
    ...files,
    { env: Object.fromEntries(names.map((name) => [name, "7"])), prefix: "APP_" },
  ];
  assert.equal(load(layers, Type).value.section9.maxSize9, 7);
  for (const parser of [undefined, "scanner"]) {
    const ms = bench.time(
      `Five files of 100 settings, with ${parser ? "the scanner" : "the default parser"}`,
      {
        "files alone": () => load(files, Type, { parser }),
        "with 100 variables": () => load(layers, Type, { parser }),
      },
    );
    const ratio = ms["with 100 variables"] / ms["files alone"];
    bench.ratio("load, times the cost without variables", ratio, { atMost: 1.3 });
  }
}

export default function (bench) {
  environment(bench);
  for (const [parser, count] of [
    ["scanner", 10],
    ["scanner", 2000],
    [undefined, 200],
  ]) {
    const text = fileText(0, count);
    const include = { read: () => undefined };
    const cases = {
      unmarshal: () => unmarshal(text, Config, { parser }),
      load: () => load({ filename: "a.kdl", text }, Config, { parser, include }),
    };
    assert.deepEqual(cases.load().value, cases.unmarshal());
    const title = `One file of ${count} routes, with ${parser ? "the scanner" : "the default parser"}`;
    const ms = bench.time(title, cases, { text });
    bench.ratio("load, times the cost of unmarshal", ms.load / ms.unmarshal, { atMost: 1.5 });
  }

  bench.section("From 50 to 500 files");
  bench.growth("layers", (scale) => {
    const layers = sources(50 * scale);
    assert.equal(load(layers, Config).value.routes.length, 500 * scale);
    return () => load(layers, Config, { parser: "scanner" });
  });
  bench.growth("includes", (scale) => included(50 * scale));
  bench.growth("save of one change", (scale) => {
    const config = included(50 * scale)();
    config.value.routes[123].timeout = -1;
    assert.deepEqual([...config.save(config.value).keys()], ["12.kdl"]);
    return () => config.save(config.value);
  });

  bench.section("Write-back of one item in a million lines, in a heap of 2 GB");
  const { result, peakMb } = bench.child(
    `import { marshal, t } from "kdl-wasm";
    const a = Array(1e6).fill(1).with(5e5, 2);
    const Type = t.struct({ a: t.list(t.int()).tag("a,multiple") });
    done(marshal({ a }, Type, { base: "a 1\\n".repeat(1e6) }).indexOf("2"));`,
    { flags: ["--max-old-space-size=2048"] },
  );
  assert.equal(result, 2_000_002);
  bench.note("peak memory", `${Math.round(peakMb)} MB`);
}
