/** Effect 3's `Layer` under Effect 4's names, where every layer is scoped. */
export * from "effect/Layer"
export {
  buildWithScope as buildFresh,
  scoped as effect,
  scopedContext as effectContext,
  unwrapEffect as unwrap
} from "effect/Layer"
