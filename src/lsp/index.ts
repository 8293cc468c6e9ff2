// The language server.
export { startServer } from "./server.js";
