// A session as the fragment of an address, which a browser sends to no server.

const PREFIX = "#z=";

/** Browsers refuse an address of twice this length. */
const MAX_FRAGMENT = 1_000_000;

/** The most bytes of a session in a link. A short link could otherwise unpack to gigabytes. */
const MAX_SESSION = 16 << 20;

/** The fragment for a session, or `undefined` if the session is too large for a link. */
export async function fragmentOf(session) {
  const json = new Blob([JSON.stringify(session)]);
  if (json.size > MAX_SESSION) return undefined;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  if (bytes.length * (4 / 3) > MAX_FRAGMENT) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** What a fragment holds, or `undefined` if it is no link of ours. Throws if it is damaged. */
export async function sessionIn(fragment) {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = json.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_SESSION) throw new RangeError("The link holds too much.");
    chunks.push(next.value);
  }
  return JSON.parse(await new Blob(chunks).text());
}
