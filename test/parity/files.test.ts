import { compare } from "./compare.js"

await compare("files")
