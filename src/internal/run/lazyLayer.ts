/** The `lazyLayer` of `Node.runMain` and of a test's world. */
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { type AnyLayer, type CommandSpec, commandWith, realize } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { imported } from "../io/onDemand.js"

export const importedLayer = (load: () => Promise<AnyLayer>): AnyLayer =>
  Layer.unwrap(
    Effect.map(imported(load), (layer) =>
      Layer.isLayer(layer) ? layer : broken(`the import of lazyLayer gave ${typeof layer}, and no layer`)
    )
  )

/** As a last `Command.provide` on the root, which only a command that runs with its values gets to. */
export const withLazyLayer = (root: CommandSpec, load: (() => Promise<AnyLayer>) | undefined): CommandSpec => {
  if (load === undefined) return root
  const lazyLayer = (): AnyLayer => importedLayer(load)
  return root.load === undefined
    ? commandWith(root, { wrappers: [...root.wrappers, lazyLayer], lazyLayer })
    : commandWith(root, { load: async () => withLazyLayer(await realize(root), load) })
}
