export { firstInText, type MatchStream, queryStream } from "./query-stream.js";
