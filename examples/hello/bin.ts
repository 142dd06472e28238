import * as Node from "effect-halyard/Node"
import { hello } from "./hello.js"

Node.runMain(hello)
