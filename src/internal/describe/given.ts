/**
 * `T` as the arguments gave it. In a result type, a plain parameter with a default would instead be inferred from
 * where the result goes, and inside `Effect.all` would become `any`. Unlike `NoInfer`, this leaves no trace.
 */
export type AsGiven<T> = T extends infer Same ? Same : never
