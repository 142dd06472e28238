/** What `withDocs()` prints, as plain functions of `Help.describe(command)`. Apart, so that programs start without them. */
export { toJson } from "./json.js"
export { type DocsOptions, type ManPage, toManPages } from "./man.js"
export { toMarkdown } from "./markdown.js"
