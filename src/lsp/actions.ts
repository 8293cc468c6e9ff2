import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Range,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { collectFixes, type Diagnostic, type Fix, type Span, type TextEdit } from "../index.js";
import type { Client } from "./client.js";
import { isAboutMissingKey, records, spanOf, toLspDiagnostic } from "./diagnostics.js";
import { limitEdits } from "./difference.js";
import { sortEdits } from "./formatting.js";
import { addMissingKeys } from "./missing-keys.js";
import type { Snapshot } from "./snapshot.js";
import type { Workspace } from "./workspace.js";

export const FIX_ALL = "source.fixAll.jsonspan";
export const SORT_KEYS = "source.sort.jsonspan";
/** Applies the edit that is its argument, for editors that take actions only as commands. */
export const APPLY_COMMAND = "jsonspan.apply";

const MAX_QUICK_FIXES = 50;
/** The most errors that fix-all takes. It is far more than are shown. */
const MAX_FIXED = 100_000;

/** The actions on offer for a range. Editors ask on every move of the cursor, so big edits are put off if they can be. */
export async function listActions(
  snapshot: Snapshot,
  { range, context }: CodeActionParams,
  workspace: Workspace,
): Promise<(CodeAction | Command)[]> {
  const { client } = workspace;
  const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const { diagnostics, hasSyntaxErrors } = await workspace.diagnosisOf(snapshot);
  const actions = isWanted(CodeActionKind.QuickFix) ? await quickFixes(snapshot, diagnostics, range, workspace) : [];
  const offer = (title: string, kind: string): void => {
    const edits = client.lazyActions ? undefined : sourceEdits(snapshot, kind);
    if (edits === undefined) actions.push({ title, kind, data: { uri: snapshot.uri } });
    else if (edits.length > 0) actions.push({ title, kind, edit: workspaceEdit(snapshot, edits, client) });
  };
  if (isWanted(FIX_ALL) && fixAllEdits(snapshot, diagnostics).length > 0) offer("Fix all errors", FIX_ALL);
  if (isWanted(SORT_KEYS) && !hasSyntaxErrors) offer("Sort keys", SORT_KEYS);
  if (client.actionLiterals) return actions;
  return actions.map(({ title, edit }) => ({ title, command: APPLY_COMMAND, arguments: [edit] }));
}

/** Fills in an action that `listActions` left without its edit. */
export function resolveAction(snapshot: Snapshot, action: CodeAction, client: Client): CodeAction {
  return { ...action, edit: workspaceEdit(snapshot, sourceEdits(snapshot, action.kind), client) };
}

function sourceEdits(snapshot: Snapshot, kind: string | undefined): TextEdit[] {
  if (kind !== FIX_ALL) return sortEdits(snapshot) ?? [];
  const edits: TextEdit[][] = [];
  for (const { diagnostics } of records(snapshot, { maxDiagnostics: MAX_FIXED })) {
    edits.push(fixAllEdits(snapshot, diagnostics));
  }
  return limitEdits(snapshot.text, edits.flat());
}

/** Fix-all often runs on saving, unseen. So it takes no suggestion and no warning's fix, and deletes no comment. */
function fixAllEdits({ settings }: Snapshot, diagnostics: readonly Diagnostic[]): TextEdit[] {
  return collectFixes(diagnostics, { keep: ["comment", ...settings.ignore] });
}

async function quickFixes(
  snapshot: Snapshot,
  diagnostics: readonly Diagnostic[],
  range: Range,
  workspace: Workspace,
): Promise<CodeAction[]> {
  const { client } = workspace;
  const nearby = diagnosticsNear(snapshot, diagnostics, range);
  const schema = nearby.length === 0 ? undefined : (await workspace.schemas.find(snapshot))?.schema;
  const actions: CodeAction[] = [];
  const objects = new Set<string>();
  for (const diagnostic of nearby) {
    if (actions.length >= MAX_QUICK_FIXES) break;
    const { fix, suggestions = [], severity } = diagnostic;
    const action = (one: Fix): CodeAction => ({
      title: one.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(snapshot, diagnostic, client)],
      isPreferred: one === fix && severity === "error",
      edit: workspaceEdit(snapshot, one.edits, client),
    });
    // Each key that an object lacks has a diagnostic of its own, and the first of them brings the fixes for all.
    const isNewObject = isAboutMissingKey(diagnostic) && !objects.has(placeOf(snapshot, diagnostic));
    if (isNewObject) objects.add(placeOf(snapshot, diagnostic));
    const additions = schema && isNewObject ? addMissingKeys(snapshot, schema, diagnostic) : [];
    actions.push(...[fix ?? [], suggestions, additions].flat().map(action));
  }
  return actions;
}

/**
 * The diagnostics on a range's lines, the nearest first. A range alone would not do: a missing comma belongs at the end
 * of its line, where the cursor of Neovim's normal mode cannot go.
 */
function diagnosticsNear(snapshot: Snapshot, diagnostics: readonly Diagnostic[], range: Range): Diagnostic[] {
  const lines = snapshot.span({
    start: { line: range.start.line, character: 0 },
    end: { line: range.end.line, character: snapshot.text.length },
  });
  const asked = snapshot.span(range);
  const isOnLines = ({ range, fix }: Diagnostic): boolean =>
    [spanOf(range), ...(fix?.edits ?? [])].some((span) => distance(span, lines) === 0);
  return diagnostics
    .filter(isOnLines)
    .sort((a, b) => distance(spanOf(a.range), asked) - distance(spanOf(b.range), asked));
}

/** Tells apart the values that diagnostics are about, in different records of JSON Lines too. */
function placeOf(snapshot: Snapshot, { range, pointer }: Diagnostic): string {
  return `${snapshot.extentAt(range.start.offset).start}${pointer}`;
}

function distance(a: Span, b: Span): number {
  return Math.max(0, a.start - b.end, b.start - a.end);
}

function workspaceEdit(snapshot: Snapshot, changes: readonly TextEdit[], client: Client): WorkspaceEdit {
  const { version, uri } = snapshot;
  const edits = snapshot.edits(changes);
  if (!client.versionedEdits) return { changes: { [uri]: edits } };
  return { documentChanges: [{ textDocument: { uri, version }, edits }] };
}
