/** The parameters in an endpoint's path, such as `/books/:isbn`. */

/** A doubled colon is a colon. A parameter may have a pattern in brackets, and a `?` if it is optional. */
const parameter = /::|(\/?):(\w+)(?:\((?:[^()]|\([^()]*\))*\))?\??/g

export const parametersOf = (template: string): Array<string> =>
  [...template.matchAll(parameter)].flatMap(([, , name]) => name ?? [])

/** Why the schema's fields cannot fill the path, if they cannot. */
export const gapIn = (template: string, fields: ReadonlyArray<string>): string | undefined => {
  if (/\/\*$/.test(template)) return "its path ends in a wildcard"
  const open = [...template.matchAll(parameter)].find(([, slash, name = ""]) => slash === "/" && !fields.includes(name))
  return open && `its path has :${open[2]}, and no schema for it`
}

/** A URL drops or resolves these, however they are escaped, and half a surrogate pair cannot be escaped. */
export const isSegment = (text: string): boolean => !/^\.{0,2}$|\p{Cs}/u.test(text)

/** Each value stays one segment. `values` has every field of the schema, an absent one as undefined. */
export const filled = (template: string, values: ReadonlyMap<string, string | undefined>): string =>
  template.replace(parameter, (whole, slash: string, name: string | undefined) => {
    if (name === undefined || !values.has(name)) return name === undefined ? ":" : whole
    const value = values.get(name)
    return value === undefined ? "" : slash + encodeURIComponent(value)
  }) || "/"
