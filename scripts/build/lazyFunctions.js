// Turns each top-level `const f = () => ...` into a function declaration. V8 skims a declaration until it is first
// called, but parses an arrow at the top level in full, and a run calls few of them. No line moves.

const arrowsOf = (program) =>
  program.body.flatMap((statement) => {
    const [only, other] = statement.type === "VariableDeclaration" ? statement.declarations : []
    return only?.init?.type === "ArrowFunctionExpression" && other === undefined ? [{ statement, ...only }] : []
  })

export const lazyFunctions = {
  name: "lazy functions",
  renderChunk(code) {
    let [result, done] = ["", 0]
    for (const { statement, id, init } of arrowsOf(this.parse(code))) {
      const arrow = code.indexOf("=>", init.params.at(-1)?.end ?? init.start)
      const parameters = code.slice(code.indexOf("(", init.start), arrow)
      if (!/^(async )?\(/.test(code.slice(init.start, arrow))) continue
      const body = code.slice(arrow + 2, init.end)
      const head = `${init.async ? "async " : ""}function ${id.name}${parameters}`
      result += code.slice(done, statement.start) + head + (init.expression ? `{ return (${body}); }` : body)
      done = statement.end
    }
    return { code: result + code.slice(done), map: null }
  }
}
