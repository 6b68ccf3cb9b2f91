import { check, format, parse, t, unmarshal, type Diagnostic, type Infer } from "kdl-wasm";
import { symbols } from "kdl-wasm/language";
import * as lite from "kdl-wasm/lite";
import { loadFile } from "kdl-wasm/node";
import { validate } from "kdl-wasm/schema";
import { loadModules } from "kdl-wasm/slim";

const Config = t.struct({ port: t.int(), host: t.string().optional() });
const config: Infer<typeof Config> = unmarshal("port 80", Config);

export const port: number = config.port;
export const text: string = format("a", { indent: "tab" });
export const found: Diagnostic[] = check("a");
export const name: string | undefined = parse("a").get("a")?.name;

// A type of one entry serves in the others.
export const litePort: number = lite.unmarshal("port 80", Config).port;
export const problems: Diagnostic[] = validate("port 80", Config);
export const loaded: Promise<number | undefined> = loadFile("a.kdl", Config).then(
  (file) => file.value?.port,
);
export const names: string[] = symbols("a").map((symbol) => symbol.name);
export const ready: Promise<void> = loadModules({ scanner: new Uint8Array(0) });

// @ts-expect-error Lite draws no reports.
lite.render("a");
// @ts-expect-error The field is a number, not `any`.
export const wrong: string = config.port;
// @ts-expect-error There is no KDL 3.
format("a", { version: 3 });
