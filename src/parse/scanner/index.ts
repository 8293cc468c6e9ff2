export { describeText, notDecodable, notUtf8, tooDeep } from "./failure.js";
export { scan } from "./grammar.js";
export { OpenPath } from "./open-path.js";
export { type Dialect, Expect, type Failure, Outcome, Scanner, Token } from "./scanner.js";
export { json5SpaceLength, skipWhitespace } from "./trivia.js";
