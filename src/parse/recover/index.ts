export { type Recovery, recover } from "./recover.js";
export { byOffset, editsOf, likeliestFix, type Slip } from "./slip.js";
