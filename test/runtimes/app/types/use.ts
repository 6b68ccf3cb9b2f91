import { check, format, parse, t, unmarshal, type Diagnostic, type Infer } from "kdl-wasm";

const Config = t.struct({ port: t.int(), host: t.string().optional() });
const config: Infer<typeof Config> = unmarshal("port 80", Config);

export const port: number = config.port;
export const text: string = format("a", { indent: "tab" });
export const found: Diagnostic[] = check("a");
export const name: string | undefined = parse("a").get("a")?.name;

// @ts-expect-error The field is a number, not `any`.
export const wrong: string = config.port;
// @ts-expect-error There is no KDL 3.
format("a", { version: 3 });
