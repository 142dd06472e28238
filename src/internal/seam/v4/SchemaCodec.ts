/** Decodes and encodes by the tree of an Effect Schema. */
import type * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaParser from "effect/SchemaParser"
import type { Complaint } from "../schemaView.js"
import { type Ast, jsonCodecOf, lacksJsonForm, schemaOf } from "./SchemaTree.js"

type Coding = Effect.Effect<unknown, unknown, unknown>

export const encoderOf = (ast: Ast): ((value: unknown) => Coding) => SchemaParser.encodeUnknownEffect(schemaOf(ast))

/** It finds every fault, and refuses a key that it would drop. */
export const decoderOf = (ast: Ast): ((value: unknown) => Coding) =>
  SchemaParser.decodeUnknownEffect(schemaOf(ast), { errors: "all", onExcessProperty: "error" })

/** Effect's words for each fault. */
export const complaintsOf = (failure: unknown): ReadonlyArray<Complaint> =>
  SchemaIssue.makeFormatterStandardSchemaV1()(failure as SchemaIssue.Issue).issues.map(({ path = [], message }) => ({
    path: path.map((step) => (typeof step === "object" ? step.key : step)),
    message
  }))

/** Where a value breaks its schema, given what a coding failed with. */
export const pathOfIssue = (failure: unknown): ReadonlyArray<PropertyKey> =>
  complaintsOf(failure).reduce(
    (deepest: Complaint["path"], { path }) => (path.length > deepest.length ? path : deepest),
    []
  )

/** The value of a coding that has one already, as it has unless it must run an effect. Else the coding. */
export const valueIfDone = (coding: Coding): unknown => {
  const exit = coding as Exit.Exit<unknown> // `isExit` is slow for a million values
  return exit._tag === "Success" ? exit.value : coding
}

/** What a coding has failed with already, if it has. */
export const failureIfDone = (coding: Coding): unknown => {
  const exit = coding as Exit.Exit<unknown, unknown>
  return exit._tag === "Failure" ? exit.cause.reasons.find((reason) => reason._tag === "Fail")?.error : undefined
}

/** A schema that reads a declared type from JSON. */
export const jsonReaderOf = (ast: Ast, _typeName: string): Ast | undefined =>
  lacksJsonForm(ast) ? undefined : jsonCodecOf(ast)
