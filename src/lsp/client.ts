import { type ClientCapabilities, CompletionItemTag, MarkupKind, SymbolKind } from "vscode-languageserver";
import type { ExtraCapabilities } from "./protocol.js";

/** What the editor at the other end can take. */
export interface Client extends ExtraCapabilities {
  readonly relatedPlaces: boolean;
  /** Whether it asks for diagnostics. If so none are pushed, or it would show each twice. */
  readonly pullsDiagnostics: boolean;
  readonly refreshesDiagnostics: boolean;
  readonly markdownHovers: boolean;
  readonly markdownCompletions: boolean;
  readonly snippets: boolean;
  readonly deprecatedTag: boolean;
  readonly nestedSymbols: boolean;
  /** Whether it knows the kinds of symbol that came after the protocol's first version. */
  readonly allSymbolKinds: boolean;
  readonly wholeLineFolds: boolean;
  readonly foldLimit: number;
  /** Without these, an action is a command that the server is later asked to run. */
  readonly actionLiterals: boolean;
  readonly lazyActions: boolean;
  readonly versionedEdits: boolean;
  readonly appliesEdits: boolean;
  readonly givesSettings: boolean;
  readonly watchesFiles: boolean;
  readonly watchesSettings: boolean;
}

export function describeClient({ textDocument = {}, workspace = {}, experimental }: ClientCapabilities): Client {
  const { codeAction, documentSymbol, foldingRange, hover, publishDiagnostics } = textDocument;
  const item = textDocument.completion?.completionItem;
  return {
    schemaText: experimental?.jsonspan?.schemaText === true,
    downloadNeeded: experimental?.jsonspan?.downloadNeeded === true,
    relatedPlaces: publishDiagnostics?.relatedInformation === true,
    pullsDiagnostics: Boolean(textDocument.diagnostic),
    refreshesDiagnostics: workspace.diagnostics?.refreshSupport === true,
    markdownHovers: hover?.contentFormat?.[0] === MarkupKind.Markdown,
    markdownCompletions: item?.documentationFormat?.[0] === MarkupKind.Markdown,
    snippets: item?.snippetSupport === true,
    deprecatedTag: item?.tagSupport?.valueSet.includes(CompletionItemTag.Deprecated) === true,
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    allSymbolKinds: documentSymbol?.symbolKind?.valueSet?.includes(SymbolKind.Null) === true,
    wholeLineFolds: foldingRange?.lineFoldingOnly === true,
    foldLimit: foldingRange?.rangeLimit ?? Infinity,
    actionLiterals: codeAction?.codeActionLiteralSupport !== undefined,
    lazyActions: codeAction?.dataSupport === true && codeAction.resolveSupport?.properties.includes("edit") === true,
    versionedEdits: workspace.workspaceEdit?.documentChanges === true,
    appliesEdits: workspace.applyEdit === true,
    givesSettings: workspace.configuration === true,
    watchesFiles: workspace.didChangeWatchedFiles?.dynamicRegistration === true,
    watchesSettings: workspace.didChangeConfiguration?.dynamicRegistration === true,
  };
}
