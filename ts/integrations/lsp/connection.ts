import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type ResponseMessage,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { paramsError } from "./params.js";
import { Reader, type Refuse } from "./reader.js";

/**
 * A connection on standard input and output that enforces the protocol's life cycle, which the
 * library leaves to each server, and that lets only well-formed parameters reach a handler.
 */
export function connect(): Connection {
  const writer = new FlushingWriter(process.stdout);
  const refuse: Refuse = (id, code, message) => {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    void writer.write(response);
  };
  let stage: "new" | "running" | "stopped" = "new";
  const connection: Connection = createConnection(new Reader(process.stdin, refuse), writer, {
    // One message at a time, so that a request sees the text that it was made for.
    maxParallelism: 1,
    messageStrategy: {
      handleMessage(message, next) {
        if (!Message.isRequest(message) && !Message.isNotification(message)) return next(message);
        const { method, params } = message;
        if (method === "exit") return writer.idle.then(() => next(message));
        const outOfOrder = lifecycleError(method, stage);
        const invalid = outOfOrder ? undefined : paramsError(method, params);
        if (!outOfOrder && !invalid) {
          if (Message.isRequest(message) && method === "initialize") stage = "running";
          if (Message.isRequest(message) && method === "shutdown") stage = "stopped";
          return next(message);
        }
        const [code, reason] = outOfOrder ?? [ErrorCodes.InvalidParams, `${method}: ${invalid}`];
        if (Message.isRequest(message)) refuse(message.id, code, reason);
        else if (invalid) connection.console.error(reason);
        return undefined;
      },
    },
  });
  return connection;
}

function lifecycleError(method: string, stage: string): [code: number, reason: string] | undefined {
  if (stage === "stopped") return [ErrorCodes.InvalidRequest, "The server has been shut down"];
  if (method !== "initialize") {
    return stage === "new"
      ? [ErrorCodes.ServerNotInitialized, "Send `initialize` first"]
      : undefined;
  }
  return stage === "new"
    ? undefined
    : [ErrorCodes.InvalidRequest, "The server is initialized already"];
}

/** Tracks its last write, so that the process can flush it before exiting. */
class FlushingWriter extends StreamMessageWriter {
  idle: Promise<void> = Promise.resolve();

  /** A write fails only when the client has gone, which ends the process. */
  override write(message: Message): Promise<void> {
    return (this.idle = super.write(message).catch(() => process.exit(1)));
  }
}
