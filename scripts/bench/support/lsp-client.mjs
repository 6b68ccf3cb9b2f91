// A bare client of the Language Server Protocol, for the benchmark and the server's tests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { StreamMessageReader } from "vscode-languageserver/node";

/** A message with its header. */
export function framed(body) {
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** Starts a server with Node, and talks to it. */
export class Client {
  /** The messages that have come, and that nobody has waited for. */
  inbox = [];
  /** Gives the result for a request from the server. */
  answer = () => null;
  #waiting = new Set();
  #lastId = 0;

  constructor(args, options = {}) {
    this.process = spawn(process.execPath, args, {
      stdio: ["pipe", "pipe", "inherit"],
      ...options,
    });
    /** The status that the server ends with. */
    this.status = once(this.process, "close").then(([status]) => status);
    new StreamMessageReader(this.process.stdout).listen((message) => this.#receive(message));
  }

  #receive(message) {
    if (message.method && "id" in message) {
      this.send({ id: message.id, result: this.answer(message) });
      return;
    }
    const waiter = [...this.#waiting].find(({ matches }) => matches(message));
    if (this.#waiting.delete(waiter)) waiter.resolve(message);
    else this.inbox.push(message);
  }

  /** The first message that matches, whether it has come already or not. */
  next(matches) {
    const index = this.inbox.findIndex(matches);
    if (index >= 0) return Promise.resolve(this.inbox.splice(index, 1)[0]);
    return new Promise((resolve) => this.#waiting.add({ matches, resolve }));
  }

  send(message) {
    this.process.stdin.write(framed(JSON.stringify({ jsonrpc: "2.0", ...message })));
  }

  notify(method, params) {
    this.send({ method, params });
  }

  /** Gives the whole response, which has a `result` or an `error`. */
  request(method, params) {
    const id = ++this.#lastId;
    this.send({ id, method, params });
    return this.next((message) => message.id === id);
  }

  async initialize(params = {}) {
    const { result } = await this.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities: {},
      ...params,
    });
    this.notify("initialized", {});
    return result;
  }

  /** The next diagnostics of a file that `matches` accepts. */
  async diagnostics(uri, matches = () => true) {
    const isWanted = ({ method, params }) =>
      method === "textDocument/publishDiagnostics" && params.uri === uri && matches(params);
    return (await this.next(isWanted)).params.diagnostics;
  }

  /** Shuts the server down, and gives its status. */
  async stop() {
    await this.request("shutdown");
    this.notify("exit");
    return this.status;
  }
}
