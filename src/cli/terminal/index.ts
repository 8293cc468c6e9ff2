export { highlight } from "./highlight.js";
export { isTerminal } from "./is-terminal.js";
export { progress } from "./progress.js";
export type { Sink } from "./sink.js";
export { forScreen, stderr, stdout } from "./sink.js";
export { counted } from "./wording.js";
