// The process that the extension starts.
import { startServer } from "../lsp/server.js";

startServer();
