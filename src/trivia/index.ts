export {
  type Comment,
  type CommentedText,
  Gap,
  hasComment,
  isMultiline,
  lineBreakingComments,
  NO_COMMENTS,
  readGap,
  spansLines,
} from "./gap.js";
export { type GapPosition, type Owners, ownersOf } from "./owners.js";
