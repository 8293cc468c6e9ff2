export {
  type Comment,
  type CommentedText,
  countBreaks,
  Gap,
  hasComment,
  isMultiline,
  lastLine,
  lineBreakingComments,
  NO_COMMENTS,
  readGap,
  spansLines,
} from "./gap.js";
export { type GapPosition, type Owners, ownersOf } from "./owners.js";
