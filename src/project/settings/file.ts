import { dirname } from "node:path";
import { describeFile, type FileDescription } from "../../index.js";
import { matcher, type PathMatcher, seenFrom } from "../patterns.js";
import { catalogUri, uriOf } from "../schemas/address.js";
import type { FileSettings } from "./defaults.js";
import type { Section, WrittenSettings } from "./read.js";

/** The top level of a settings file, or one of its overrides, with its patterns compiled. */
interface Layer {
  readonly section: Section;
  readonly appliesTo: PathMatcher;
  readonly includes: PathMatcher;
  readonly excludes: PathMatcher;
  readonly rules: readonly { readonly matches: PathMatcher; readonly schema: string | null }[];
  readonly catalog: string | null | undefined;
}

/** An ending that names a dialect says more about a file than a setting for all files does. */
const DIALECT_ENDING = /\.json[c5](?:\.gz)?$/i;

/** A settings file that has been read. It takes absolute paths. */
export class SettingsFile {
  readonly folder: string;
  private readonly layers: readonly Layer[];

  constructor(
    readonly path: string,
    written: WrittenSettings,
  ) {
    this.folder = dirname(path);
    const overrides = (written.overrides ?? []).map((override) => this.layerOf(override, matcher(override.files)));
    this.layers = [this.layerOf(written, () => true), ...overrides];
  }

  includes(file: string): boolean {
    const way = seenFrom(this.folder, file);
    return this.layers.some(({ appliesTo, includes }) => includes(way) && appliesTo(way));
  }

  excludes(path: string, isFolder: boolean): boolean {
    const way = seenFrom(this.folder, path);
    const tested = isFolder ? `${way}/` : way;
    return way !== "" && this.layers.some(({ appliesTo, excludes }) => excludes(tested) && appliesTo(tested));
  }

  /** The settings of a file, or with no path those that hold for all files. */
  settingsFor(file: string | undefined): FileSettings {
    const way = file === undefined ? undefined : seenFrom(this.folder, file);
    const layers = way === undefined ? [this.layers[0]] : this.layers.filter(({ appliesTo }) => appliesTo(way));
    const sections = layers.map(({ section }) => section);
    const ignore = sections.flatMap(({ check }) => check?.ignore ?? []);
    const rules = layers.toReversed().flatMap((layer) => layer.rules);
    return {
      file: this.path,
      description: this.describe(file ?? "", sections),
      check: Object.assign({ autoSchema: true }, ...sections.map(({ check }) => check), { ignore }),
      format: Object.assign({ layout: "auto" }, ...sections.map(({ format }) => format)),
      schema: way === undefined ? undefined : rules.find(({ matches }) => matches(way))?.schema,
      catalog: layers.findLast(({ catalog }) => catalog !== undefined)?.catalog ?? undefined,
    };
  }

  private describe(file: string, sections: readonly Section[]): FileDescription {
    const byName = describeFile(file);
    if (file === this.path) return { ...byName, dialect: "jsonc" };
    const candidates = sections.slice(DIALECT_ENDING.test(file) ? 1 : 0);
    return { ...byName, dialect: candidates.findLast(({ dialect }) => dialect)?.dialect ?? byName.dialect };
  }

  private layerOf(section: Section, appliesTo: PathMatcher): Layer {
    const { include = [], exclude = [], schemas = [], catalog } = section;
    return {
      section,
      appliesTo,
      includes: matcher(include),
      excludes: matcher(exclude),
      rules: schemas.map(({ files, schema }) => ({
        matches: matcher(files),
        schema: schema && uriOf(schema, this.folder),
      })),
      catalog: catalog && catalogUri(catalog, this.folder),
    };
  }
}
