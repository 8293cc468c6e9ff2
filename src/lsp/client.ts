import { type ClientCapabilities, MarkupKind, SymbolKind } from "vscode-languageserver";

/** What the editor at the other end can take. */
export interface Client {
  readonly relatedPlaces: boolean;
  readonly markdown: boolean;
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

export function describeClient({ textDocument = {}, workspace = {} }: ClientCapabilities): Client {
  const { codeAction, documentSymbol, foldingRange, hover, publishDiagnostics } = textDocument;
  return {
    relatedPlaces: publishDiagnostics?.relatedInformation === true,
    markdown: hover?.contentFormat?.[0] === MarkupKind.Markdown,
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
