export { renderEdits } from "./render.js";
