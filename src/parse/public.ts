export { diagnosticCodes } from "./codes.js";
export { repair } from "./repair.js";
