import * as Node from "effect-halyard/Node"
import { notes } from "./notes.js"

Node.runMain(notes)
