import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { check, type Dialect, type Span, type TextEdit } from "../index.js";
import type { Client } from "./client.js";
import { toLspDiagnostic } from "./diagnostics.js";
import { fewEdits } from "./difference.js";
import { sortEdits } from "./formatting.js";
import type { Settings } from "./settings.js";
import { isBroken, type Piece, placed, type Snapshot } from "./snapshot.js";

export const FIX_ALL = "source.fixAll.jsonspan";
export const SORT_KEYS = "source.sort.jsonspan";
/** Applies the edit that is its argument, for editors that take actions only as commands. */
export const APPLY_COMMAND = "jsonspan.apply";

const MAX_QUICK_FIXES = 50;
/** Fix-all goes well past the errors that are shown. */
const MAX_FIXED = 100_000;

/** The actions on offer for a range. Editors ask on every move of the cursor, so big edits are put off if they can be. */
export function listActions(
  snapshot: Snapshot,
  { range, context }: CodeActionParams,
  settings: Settings,
  client: Client,
): (CodeAction | Command)[] {
  const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const span = snapshot.span(range);
  const actions = isWanted(CodeActionKind.QuickFix) ? quickFixes(snapshot, span, client) : [];
  const offer = (title: string, kind: string): void => {
    const edits = client.lazyActions ? undefined : sourceEdits(snapshot, kind, settings);
    if (edits === undefined) actions.push({ title, kind, data: { uri: snapshot.document.uri } });
    else if (edits.length > 0) actions.push({ title, kind, edit: workspaceEdit(snapshot, edits, client) });
  };
  const { hasErrors, hasFixes } = snapshot.health;
  if (isWanted(FIX_ALL) && hasFixes) offer("Fix all errors", FIX_ALL);
  if (isWanted(SORT_KEYS) && !hasErrors) offer("Sort keys", SORT_KEYS);
  if (client.actionLiterals) return actions;
  return actions.map(({ title, edit }) => ({ title, command: APPLY_COMMAND, arguments: [edit] }));
}

/** Fills in an action that `listActions` left without its edit. */
export function resolveAction(snapshot: Snapshot, action: CodeAction, settings: Settings, client: Client): CodeAction {
  return { ...action, edit: workspaceEdit(snapshot, sourceEdits(snapshot, action.kind, settings), client) };
}

function sourceEdits(snapshot: Snapshot, kind: string | undefined, settings: Settings): TextEdit[] {
  return kind === FIX_ALL ? fixAllEdits(snapshot) : sortEdits(snapshot, settings);
}

function quickFixes(snapshot: Snapshot, span: Span, client: Client): CodeAction[] {
  const actions: CodeAction[] = [];
  for (const piece of snapshot.pieces(span)) {
    for (const diagnostic of piece.diagnostics) {
      const { fix, range, severity } = diagnostic;
      if (!fix || piece.start + range.start.offset > span.end || piece.start + range.end.offset < span.start) continue;
      actions.push({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toLspDiagnostic(snapshot, piece, diagnostic, client)],
        isPreferred: severity === "error",
        edit: workspaceEdit(snapshot, placed(piece, fix.edits), client),
      });
      if (actions.length === MAX_QUICK_FIXES) return actions;
    }
  }
  return actions;
}

function fixAllEdits(snapshot: Snapshot): TextEdit[] {
  const edits: TextEdit[][] = [];
  for (const piece of snapshot.pieces())
    if (isBroken(piece)) edits.push(placed(piece, errorFixes(piece, snapshot.dialect)));
  return fewEdits(snapshot.text, edits.flat());
}

/** Warnings are left to be fixed one by one, since their fixes may change the data. */
function errorFixes({ text }: Piece, dialect: Dialect): TextEdit[] {
  const diagnostics = check(text, { dialect, limits: { maxDiagnostics: MAX_FIXED } });
  const edits = diagnostics.flatMap(({ severity, fix }) => (severity === "error" ? (fix?.edits ?? []) : []));
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

function workspaceEdit(snapshot: Snapshot, changes: readonly TextEdit[], client: Client): WorkspaceEdit {
  const { version, document } = snapshot;
  const edits = snapshot.edits(changes);
  if (!client.versionedEdits) return { changes: { [document.uri]: edits } };
  return { documentChanges: [{ textDocument: { uri: document.uri, version }, edits }] };
}
