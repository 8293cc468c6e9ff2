// The `fit` layout of a text with comments. Prettier moves some comments and lets others decide where lines break, so
// the containers that hold one are first planned as pieces (plan.ts) and then broken into lines (line-breaker.ts).
// Whatever holds no comment is a single piece, and is printed from its records like any other value.
export { LineBreaker } from "./line-breaker.js";
export { planDocument } from "./plan.js";
