import { _, type Ajv, type CodeKeywordDefinition, Name } from "ajv";

/**
 * After each `$ref` that fails, Ajv copies every error found so far, which is quadratic in a long array of bad items.
 * This gives each `$ref` an empty list to fill, and appends that to the list so far.
 */
export function appendErrorsInPlace(ajv: Ajv): void {
  // The variables in which the code that Ajv generates keeps its errors.
  const [count, list] = [new Name("errors"), new Name("vErrors")];
  const definition = ajv.getKeyword("$ref") as CodeKeywordDefinition;
  const { code } = definition;
  definition.code = (context) => {
    // Where the first error ends validation, as under `not`, there is no list to speak of.
    if (!context.allErrors) return code(context);
    const { gen } = context;
    const earlier = gen.const("earlier", list);
    gen.assign(list, null).assign(count, 0);
    code(context);
    gen.if(_`${earlier} !== null`, () => {
      gen.if(list, () => gen.forOf("error", list, (error) => gen.code(_`${earlier}.push(${error})`)));
      gen.assign(list, earlier).assign(count, _`${earlier}.length`);
    });
  };
}
