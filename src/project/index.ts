// What the command and the language server must agree on: a file's settings, its layout and its schema.
// The command imports single files of this folder instead, so that a run with no settings loads little of it.
export { decodeText, pathBelow } from "./disk.js";
export { matcher, type PathMatcher } from "./patterns.js";
export { Project, WATCHED_NAMES } from "./project.js";
export { catalogUri, displayName, pathOf, uriOf } from "./schemas/address.js";
export { fileMatcher } from "./schemas/catalog.js";
export { type FinderOptions, type FoundSchema, SchemaFinder } from "./schemas/finder.js";
export type { FileSettings } from "./settings/defaults.js";
export type { ProjectOptions } from "./settings/locate.js";
export { SettingsError } from "./settings/read.js";
