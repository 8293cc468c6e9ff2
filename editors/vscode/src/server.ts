// The language server, which the build bundles into the extension.
import { startServer } from "../../../src/lsp/index.js";

startServer();
