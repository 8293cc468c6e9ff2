declare const JSONSPAN_VERSION: string;

/** The package's version, which the build fills in. */
export const VERSION: string = JSONSPAN_VERSION;
