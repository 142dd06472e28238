/** Lays a struct out as flags and arguments, each under a name of its own. */
import { type Ast, notesOf } from "#seam/SchemaTree"
import { broken } from "../describe/param.js"
import { isSecret } from "../schema/kinds.js"
import type { Field } from "../seam/schemaView.js"
import { claim, kebab } from "./names.js"
import { coreViewOf, type Derived, paramOf } from "./params.js"
import { scalarValueOf } from "./values.js"

/** A field that has a parameter. */
export interface Leaf extends Derived {
  readonly _tag: "Leaf"
  readonly field: Field<Ast>
  /** The key of its value among the command's inputs. */
  readonly key: string
  /** The encoded and the decoded names that lead to it. */
  readonly path: ReadonlyArray<Pick<Field<Ast>, "name" | "key">>
}

export type Member =
  Leaf | { readonly _tag: "Struct"; readonly field: Field<Ast>; readonly members: ReadonlyArray<Member> }

export interface Layout {
  readonly ast: Ast
  /** The names of the fields that are arguments, in their order. */
  readonly args: ReadonlyArray<string>
  /** What comes before a flag's name that is taken, such as `field`. */
  readonly prefix: string
  /** What comes before each key. */
  readonly section?: string
}

export const fieldsOf = (ast: Ast): ReadonlyArray<Field<Ast>> | undefined => {
  const view = coreViewOf(ast)
  const isOpaque = view._tag !== "Struct" || (view.fields.length === 0 && view.rest !== undefined)
  return isOpaque || isSecret(ast) || scalarValueOf(ast) !== undefined ? undefined : view.fields
}

export const leavesOf = (member: Member): Array<Leaf> =>
  member._tag === "Leaf" ? [member] : member.members.flatMap(leavesOf)

/** A schema that is no struct is one leaf, whose flag is called as the prefix is. */
export const layOut = ({ ast, args, prefix, section }: Layout, taken: Set<string>): Member => {
  const memberOf = (field: Field<Ast>, path: Leaf["path"], inOptional: boolean): Member => {
    const isArgument = path.length === 1 && args.includes(field.key)
    const mayBeAbsent = inOptional || field.isOptional
    const fields = isArgument ? undefined : fieldsOf(field.ast)
    if (fields !== undefined && (fields.length > 0 || path.length === 0))
      return { _tag: "Struct", field, members: fields.map((one) => memberOf(one, [...path, one], mayBeAbsent)) }
    const own = path.map(({ key }) => kebab(key)).join(".") || prefix
    const name = claim(taken, ...(isArgument && !taken.has(own) ? [own] : [own, `${prefix}.${own}`]))
    const key = [section ?? [], path.map(({ key }) => key)].flat().join(".")
    return {
      _tag: "Leaf",
      field,
      key,
      path,
      ...paramOf(field, isArgument ? "argument" : "flag", isArgument ? own : name, mayBeAbsent)
    }
  }
  const missing = args.find((name) => !fieldsOf(ast)?.some(({ key }) => key === name))
  if (missing !== undefined) broken(`"${missing}" cannot be an argument: the schema has no such field`)
  const root = { name: "", key: "", ast, isOptional: false, notes: () => notesOf(ast), byDefault: () => undefined }
  return memberOf(root, [], false)
}
