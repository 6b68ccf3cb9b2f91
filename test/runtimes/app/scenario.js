/** Uses each layer of an entry once. What it must give is in ../support.ts. */
export async function scenario(kdl) {
  const { KdlError, convert, format, parse, readStream, render, t, unmarshal } = kdl;

  const doc = parse("id 18446744073709551615 0xFF // kept\n");
  doc.get("id").setArg(1, 16);

  const Config = t.struct({
    server: t.struct({
      name: t.string().tag(",arg"),
      port: t.int().default(80),
      hosts: t.list(t.string()),
    }),
  });

  async function* chunks() {
    yield Uint8Array.of(0x66, 0x69, 0x72, 0x73, 0x74, 0x0a, 0x67, 0x72, 0xc3);
    yield Uint8Array.of(0xb6, 0xc3, 0x9f, 0x65);
  }
  const streamed = [];
  for await (const node of readStream(chunks())) streamed.push(node.name);

  let error;
  try {
    parse('ok 1\nname "unclosed\n', { filename: "app.kdl", version: 2 });
  } catch (thrown) {
    error = thrown;
  }
  const report = render ? render(error, { color: false }) : error.stack;

  return {
    formatted: format('server   "größe" port = 80{tls #true;}// 🦀'),
    converted: convert('path r#"C:\\tmp"# null\n', { to: 2 }),
    parser: doc.parser,
    edited: doc.toString(),
    big: String(doc.get("id").args[0]),
    config: unmarshal('server "web" { hosts "a" "b"; }', Config),
    streamed,
    isKdlError: error instanceof KdlError,
    place: [error.diagnostics[0].line, error.diagnostics[0].column],
    reportShowsPlace: report.includes("app.kdl:2:6"),
    reportShowsLine: report.includes('2 │ name "unclosed'),
  };
}
