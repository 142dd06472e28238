import { compare } from "./compare.js"

await compare("paths")
