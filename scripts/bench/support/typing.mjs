// Times a language server while a word is typed.
import { median } from "../harness.mjs";

/**
 * Each round misspells `gaps` anew and waits for the mark on it. Then it types another letter and
 * asks for completions at once, so that no server has seen that text before. With `alsoBroken`, it then
 * leaves a string open, which takes our server the slower way, through the outline.
 */
export async function measure(client, uri, text, rounds, alsoBroken) {
  const lines = text.split("\n");
  const line = lines.findLastIndex((one) => one.startsWith("    gaps"));
  let [version, word] = [0, "gaps"];
  const type = (next) => {
    const range = { start: { line, character: 4 }, end: { line, character: 4 + word.length } };
    word = next;
    const textDocument = { uri, version: ++version };
    client.notify("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text: word }],
    });
  };
  const marked = () =>
    client.diagnostics(
      uri,
      ({ diagnostics }) => diagnostics.length === 1 && diagnostics[0].message.includes(word),
    );

  client.notify("textDocument/didOpen", {
    textDocument: { uri, languageId: uri.split(".").at(-1), version, text },
  });
  await client.diagnostics(uri, ({ diagnostics }) => diagnostics.length === 0);
  const [checks, completions, broken] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    let start = performance.now();
    type(`ga${round}x`);
    await marked();
    checks.push(performance.now() - start);

    start = performance.now();
    type(`ga${round}xy`);
    const { result } = await client.request("textDocument/completion", {
      textDocument: { uri },
      position: { line, character: 6 },
    });
    completions.push(performance.now() - start);
    if (!result.items.some(({ label }) => label === "gaps"))
      throw new Error(`No completion of gaps in ${uri}`);
    await marked();
    if (!alsoBroken) continue;

    start = performance.now();
    type(`gaps "${round}`);
    await client.diagnostics(
      uri,
      (params) => params.version === version && params.diagnostics.length > 0,
    );
    broken.push(performance.now() - start);
  }
  client.notify("textDocument/didClose", { textDocument: { uri } });
  await client.diagnostics(uri, ({ diagnostics }) => diagnostics.length === 0);
  return {
    "change to diagnostics": median(checks),
    "change to completion": median(completions),
    ...(alsoBroken && { "syntax error to diagnostics": median(broken) }),
  };
}
