// Marks the calls that compute a top-level constant as free of side effects, as Effect's own build does. An author's
// bundler then drops an unused constant, and with it the modules that only its `import()` leads to. No line moves.

/** The calls that run when the node is evaluated: not those inside a function. */
function* callsIn(node) {
  if (/Function|Class/.test(node.type)) return
  if (node.type === "CallExpression" || node.type === "NewExpression") yield node
  for (const child of Object.values(node).flat()) if (typeof child?.type === "string") yield* callsIn(child)
}

export const pureCalls = {
  name: "pure calls",
  renderChunk(code) {
    const constants = this.parse(code).body.filter(({ kind }) => kind === "const")
    const starts = [...new Set(constants.flatMap((constant) => [...callsIn(constant)].map(({ start }) => start)))]
    const unmarked = starts.filter((start) => !/__PURE__ ?\*\/\s*$/.test(code.slice(start - 20, start)))
    const cuts = [0, ...unmarked.sort((a, b) => a - b)]
    return { code: cuts.map((cut, index) => code.slice(cut, cuts[index + 1])).join("/*#__PURE__*/"), map: null }
  }
}
