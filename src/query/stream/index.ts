export type { QueryStreamOptions } from "./options.js";
export { firstInText, type MatchStream, queryStream } from "./query-stream.js";
