// The server's issues, in memory.
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import { Denied, type Issue as IssueSchema, NotFound } from "./api.js"

type Issue = typeof IssueSchema.Type
type Loose<T> = { readonly [Key in keyof T]?: T[Key] | undefined }

export const checkToken = (token: Redacted.Redacted) =>
  Redacted.value(token) === "sesame" ? Effect.void : Effect.fail(new Denied({ message: "the token is wrong" }))

export const makeStore = () => {
  const issues = new Map<number, Issue>()
  let lastId = 0
  const save = (issue: Issue) =>
    Effect.as(
      Effect.sync(() => issues.set(issue.id, issue)),
      issue
    )
  const get = (id: number): Effect.Effect<Issue, NotFound> => {
    const issue = issues.get(id)
    return issue ? Effect.succeed(issue) : Effect.fail(new NotFound({ message: `there is no issue ${id}` }))
  }
  return {
    get,
    list: ({ state, label }: Loose<{ state: string; label: string }>) =>
      Effect.succeed(
        [...issues.values()].filter((one) => (!state || one.state === state) && (!label || one.labels.includes(label)))
      ),
    create: (draft: Omit<Issue, "id" | "state">) => save({ id: ++lastId, state: "open", ...draft }),
    edit: (id: number, change: Loose<Issue>) =>
      Effect.flatMap(get(id), (issue) => save(Object.assign({}, issue, change))),
    remove: (id: number) => Effect.map(get(id), () => void issues.delete(id))
  }
}
