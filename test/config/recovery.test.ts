import { describe, expect, it } from "vitest";
import { t } from "../../ts/marshal/index.js";
import { loadFiles } from "./support.js";

describe.each(["\n", "\r\n"])("with the line ending %j, `partial`", (newline) => {
  const partialOf = (text: string) =>
    loadFiles({ main: text.replaceAll("\n", newline) }, t.any()).partial;

  it.each([
    'a "src/*.rs" 1x',
    'a "x{" 1x',
    'a "}" 1x',
    'a #"""\n  {\n  """# 1x',
    "a 1x // {",
    "// C:\\\na 1x",
    "a /* note */ 1x",
    "a /-2 1x",
    "a \\\n  1x",
    "a 1x \\ // more\n  c",
    "/-\na 1x",
    'a "x',
    "a 1x {\n  c 1\n}",
    "a {\n  c 1\n} 1x",
  ])("leaves out just %j", (broken) => {
    expect(partialOf(`z 0\n${broken}\nb 1\n`)).toEqual({ z: 0, b: 1 });
  });

  it("keeps the rest of the block around a broken line", () => {
    expect(partialOf('\ufeffa 1x\nouter {\n  c "/*" 1x\n  d 1\n}\nb 1')).toEqual({
      outer: { d: 1 },
      b: 1,
    });
  });

  it.each(['a "x {\n  c 1\n}', "a {\n  c 1", "a /* c", 'a """\nc 1'])(
    "ends before %j, after which any node could be in the wrong block",
    (broken) => expect(partialOf(`z 0\n${broken}\nb 1\n`)).toEqual({ z: 0 }),
  );
});
