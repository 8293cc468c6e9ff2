// `jsonspan/eslint`: a rule for each diagnostic code.
import type { ESLint, Linter, Rule } from "eslint";
import { diagnosticCodes, type Fix, warningCodes } from "../../index.js";
import { type CheckedFile, language } from "./language.js";

function fixer({ edits }: Fix): Rule.ReportFixer {
  return () => edits.map(({ start, end, text }) => ({ range: [start, end], text }));
}

function ruleFor(code: string): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      fixable: "code",
      hasSuggestions: true,
      schema: [],
      docs: { description: `Report jsonspan's ${code}` },
    },
    create: (context) => ({
      Document(): void {
        for (const diagnostic of (context.sourceCode as unknown as CheckedFile).diagnostics) {
          if (diagnostic.code !== code) continue;
          const { message, range, fix, suggestions } = diagnostic;
          const suggest = suggestions?.map((suggestion) => ({ desc: suggestion.title, fix: fixer(suggestion) }));
          context.report({ message, loc: range, fix: fix && fixer(fix), suggest });
        }
      },
    }),
  };
}

/** What ESLint calls the plugin. */
export const meta: { readonly name: string; readonly namespace: string } = { name: "jsonspan", namespace: "jsonspan" };

/** The language `jsonspan/json`. A file's name decides its dialect, unless `languageOptions.dialect` does. */
export const languages: NonNullable<ESLint.Plugin["languages"]> = { json: language };

/** A rule for each of `diagnosticCodes`. */
export const rules: Record<string, Rule.RuleModule> = Object.fromEntries(
  diagnosticCodes.map((code) => [code, ruleFor(code)]),
);

/** `recommended` checks every `.json`, `.jsonc` and `.json5` file, with each rule at its diagnostic's severity. */
export const configs: { readonly recommended: Linter.Config } = {
  recommended: {
    name: "jsonspan/recommended",
    files: ["**/*.json", "**/*.jsonc", "**/*.json5"],
    language: "jsonspan/json",
    rules: Object.fromEntries(
      diagnosticCodes.map((code) => [`jsonspan/${code}`, warningCodes.includes(code) ? "warn" : "error"]),
    ),
  },
};

/** The plugin, for an `eslint.config.js`. */
const plugin: ESLint.Plugin & { readonly configs: typeof configs } = { meta, languages, rules, configs };
configs.recommended.plugins = { jsonspan: plugin };
export default plugin;
