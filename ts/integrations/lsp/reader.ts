import type { Readable } from "node:stream";
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  ErrorCodes,
  type Message,
} from "vscode-languageserver";
import { MAX_TEXT } from "../../syntax/limits.js";

/** Sends an error response for a message that cannot be dispatched. */
export type Refuse = (id: string | number | null, code: number, message: string) => void;

const HEADER_END = "\r\n\r\n";
/** The most bytes to buffer while looking for the end of a header. */
const MAX_HEADER = 8192;

/**
 * Reads the protocol's messages from a stream. The library's own reader never recovers from
 * a bad header, and does not answer a body that is invalid JSON.
 */
export class Reader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the body that is being read. */
  private expected: number | undefined;
  /** The character set that its header names. */
  private charset = "utf-8";

  constructor(
    private readonly input: Readable,
    private readonly refuse: Refuse,
  ) {
    super();
  }

  listen(callback: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      for (let body = this.nextBody(); body; body = this.nextBody()) {
        const message = this.messageIn(body);
        if (message) callback(message);
      }
    };
    // Queued behind what was read, so that a client that does not wait still gets its answers.
    const end = (): void => callback({ jsonrpc: "2.0", method: "exit" } as Message);
    this.input.on("data", onData).on("end", end).on("error", end);
    return Disposable.create(() => this.input.off("data", onData).off("end", end));
  }

  private nextBody(): Buffer | undefined {
    while (this.expected === undefined) {
      const bytes = this.joined();
      const end = bytes.indexOf(HEADER_END);
      if (end < 0) {
        this.keep(bytes.subarray(-MAX_HEADER));
        return undefined;
      }
      this.keep(bytes.subarray(end + HEADER_END.length));
      const header = bytes.toString("latin1", Math.max(0, end - MAX_HEADER), end + 2);
      const length = Number(/content-length: *(\d+) *\r\n/i.exec(header)?.[1]);
      this.charset = /charset *= *"?([\w-]+)/i.exec(header)?.[1] ?? "utf-8";
      if (length <= MAX_TEXT) this.expected = length;
      else
        this.refuse(
          null,
          ErrorCodes.ParseError,
          `A header needs a Content-Length of at most ${MAX_TEXT}`,
        );
    }
    if (this.size < this.expected) return undefined;
    const bytes = this.joined();
    const body = bytes.subarray(0, this.expected);
    this.keep(bytes.subarray(this.expected));
    this.expected = undefined;
    return body;
  }

  private joined(): Buffer {
    return this.chunks.length === 1 ? this.chunks[0]! : Buffer.concat(this.chunks);
  }

  private keep(rest: Buffer): void {
    this.chunks = rest.length > 0 ? [rest] : [];
    this.size = rest.length;
  }

  private messageIn(body: Buffer): Message | undefined {
    if (!/^utf-?8$/i.test(this.charset)) {
      this.refuse(null, ErrorCodes.ParseError, `A message must be UTF-8, not ${this.charset}`);
      return undefined;
    }
    let message: Record<string, unknown>;
    try {
      message = Object(JSON.parse(body.toString())) as Record<string, unknown>;
    } catch (error) {
      this.refuse(
        null,
        ErrorCodes.ParseError,
        `The message is not JSON: ${(error as Error).message}`,
      );
      return undefined;
    }
    const { id, method } = message;
    const hasId = typeof id === "string" || typeof id === "number";
    const isCall = typeof method === "string" && (hasId || id === undefined);
    if (!isCall && !("result" in message || "error" in message)) {
      this.refuse(
        hasId ? id : null,
        ErrorCodes.InvalidRequest,
        "The message is no request, response or notification",
      );
      return undefined;
    }
    // Some clients send null for no parameters. The library reads the id of a cancellation unchecked.
    if (message["params"] === null) delete message["params"];
    const cancelled = (message["params"] as { id?: unknown } | undefined)?.id;
    const lacksId = typeof cancelled !== "string" && typeof cancelled !== "number";
    return method === "$/cancelRequest" && lacksId ? undefined : (message as unknown as Message);
  }
}
