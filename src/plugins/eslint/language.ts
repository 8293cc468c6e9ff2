// JSON as an ESLint language. A malformed file "parses" too, so that its syntax errors reach the rules, which alone can
// offer fixes.
import type { ESLint } from "eslint";
import { check, type Diagnostic, type Dialect, describeFile, parse, type Range } from "../../index.js";

type Language = NonNullable<ESLint.Plugin["languages"]>[string];
type SourceCode = ReturnType<Language["createSourceCode"]>;
type Directive = ReturnType<NonNullable<SourceCode["getDisableDirectives"]>>["directives"][number];

/** The only nodes: the whole file, and a comment. */
interface SyntaxNode {
  readonly type: "Document" | "Comment";
  readonly loc: Range;
}

const DIALECTS: readonly Dialect[] = ["json", "jsonc", "json5"];
/** A comment such as `// eslint-disable-next-line jsonspan/duplicate-key -- the reason`. */
const DIRECTIVE = /^\/[/*]\s*eslint-(disable(?:-next-line|-line)?|enable)(?![\w-])(.*?)(?:\*\/)?$/s;

/** A file and its diagnostics, as the rules see it. */
export class CheckedFile {
  readonly ast: SyntaxNode;
  readonly diagnostics: readonly Diagnostic[];

  constructor(
    readonly text: string,
    private readonly dialect: Dialect,
  ) {
    const start = { offset: 0, line: 1, column: 1 };
    this.ast = { type: "Document", loc: { start, end: start } };
    this.diagnostics = check(text, { dialect });
  }

  getLoc({ loc }: SyntaxNode): Range {
    return loc;
  }

  getRange({ loc }: SyntaxNode): [number, number] {
    return [loc.start.offset, loc.end.offset];
  }

  traverse(): ReturnType<SourceCode["traverse"]> {
    return ([1, 2] as const).map((phase) => ({ type: "visit", kind: 1, target: this.ast, phase, args: [this.ast] }));
  }

  getDisableDirectives(): { directives: Directive[]; problems: [] } {
    const directives: Directive[] = [];
    if (!this.text.includes("eslint-")) return { directives, problems: [] };
    const doc = parse(this.text, { dialect: this.dialect, recover: true, limits: { maxDepth: Infinity } });
    for (const { start, end } of doc.comments) {
      const [, type, rest] = DIRECTIVE.exec(this.text.slice(start, end)) ?? [];
      if (type === undefined) continue;
      const [value, justification = ""] = rest.split(/\s-{2,}\s/).map((part) => part.trim());
      const node: SyntaxNode = { type: "Comment", loc: { start: doc.position(start), end: doc.position(end) } };
      directives.push({ type: type as Directive["type"], node, value, justification });
    }
    return { directives, problems: [] };
  }
}

export const language: Language = {
  fileType: "text",
  lineStart: 1,
  columnStart: 1,
  nodeTypeKey: "type",
  visitorKeys: { Document: [] },

  validateLanguageOptions({ dialect }) {
    if (dialect === undefined || DIALECTS.includes(dialect as Dialect)) return;
    throw new TypeError('The language option dialect must be "json", "jsonc" or "json5"');
  },

  parse({ body, path }, { languageOptions }) {
    const file = new CheckedFile(
      body as string,
      (languageOptions.dialect as Dialect | undefined) ?? describeFile(path).dialect,
    );
    return { ok: true, ast: file.ast, file };
  },

  createSourceCode: (_file, { file }) => file as CheckedFile,
};
