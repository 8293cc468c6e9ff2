export { editsOf, type Fault } from "./fault.js";
export { recover } from "./recover.js";
