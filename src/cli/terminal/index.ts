export { highlight } from "./highlight.js";
export { isTerminal } from "./is-terminal.js";
export { progress } from "./progress.js";
export type { OutputStream } from "./sink.js";
export { forScreen, stderr, stdout } from "./sink.js";
export { counted } from "./wording.js";
