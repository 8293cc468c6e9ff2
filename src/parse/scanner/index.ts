export { scan } from "./grammar.js";
export { GrammarCursor } from "./grammar-cursor.js";
export { COMMENT_IN_JSON, describeText, notDecodable, notUtf8, tooDeep } from "./messages.js";
export { OpenPath } from "./open-path.js";
export { type Dialect, Outcome, type ScanDiagnostic, Scanner, Token } from "./scanner.js";
export {
  afterValue,
  Expect,
  expectation,
  expectsKey,
  expectsValue,
  isAfterComma,
  Terminal,
  transition,
} from "./transitions.js";
export { json5SpaceLength, skipWhitespace } from "./trivia.js";
