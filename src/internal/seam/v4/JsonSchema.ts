/** The JSON Schema of an Effect Schema's encoded side, in draft 2020-12. Loaded on first use. */
import * as Schema from "effect/Schema"
import type { Ast } from "./SchemaTree.js"

export const jsonSchemaOf = (ast: Ast): Readonly<Record<string, unknown>> => {
  const { schema, definitions } = Schema.toJsonSchemaDocument(Schema.make<Schema.Top>(ast))
  return Object.keys(definitions).length === 0 ? schema : { ...schema, $defs: definitions }
}
