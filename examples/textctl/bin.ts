import * as Node from "effect-halyard/Node"
import { textctl } from "./textctl.js"

Node.runMain(textctl)
