// What each entry costs an app: a minified, gzipped bundle with all that its imports need.
import { execSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const BUNDLES = [
  ["format", "kdl-wasm/lite", 125],
  ["unmarshal, t", "kdl-wasm/lite", 170],
  ["t", "kdl-wasm", 20],
  ["KdlError", "kdl-wasm"],
  ["parse", "kdl-wasm/lite"],
  ["format", "kdl-wasm"],
  ["unmarshal, t", "kdl-wasm", 369],
  ["loadModules, unmarshal, t", "kdl-wasm/slim"],
];

async function gzippedKilobytes(names, entry) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from "${entry}";`,
      resolveDir: ROOT,
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

export default async (bench) => {
  bench.section("A bundle, minified and gzipped");
  for (const [names, entry, atMost] of BUNDLES) {
    const size = await gzippedKilobytes(names, entry);
    bench.ratio(`${names} from ${entry}`, size, { unit: "KB", atMost });
  }
  const [tarball] = JSON.parse(
    execSync("npm pack --dry-run --json --ignore-scripts", { cwd: ROOT }),
  );
  bench.section("The package");
  bench.ratio("packed", tarball.size / 1e6, { unit: "MB" });
  bench.ratio("installed", tarball.unpackedSize / 1e6, { unit: "MB", atMost: 5 });
};
