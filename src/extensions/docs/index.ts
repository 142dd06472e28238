/** What `withDocs()` prints, as plain functions of `Help.describe(command)`. Apart, so that programs start without them. */
export type { Change } from "./diff/change.js"
export { type Diff, diff } from "./diff/diff.js"
export { toJson } from "./json.js"
export { type DocsOptions, type ManPage, toManPages } from "./man.js"
export { toMarkdown } from "./markdown.js"
export { type SkillFile, toSkill, toSkillFiles } from "./skill.js"
