/** A JSON Web Key (RFC 7517), with the members that RFC 7518 and RFC 8037 give its types. */
export type Jwk = {
  readonly [Name in
    | "kty"
    | "alg"
    | "use"
    | "kid"
    | "x5t"
    | "x5t#S256"
    | "x5u"
    | "crv"
    | "x"
    | "y"
    | "n"
    | "e"
    | "k"
    | "pub"
    | "d"
    | "p"
    | "q"
    | "dp"
    | "dq"
    | "qi"
    | "priv"]?: string;
} & {
  readonly key_ops?: readonly string[];
  readonly x5c?: readonly string[];
  readonly ext?: boolean;
  readonly oth?: readonly object[];
};
