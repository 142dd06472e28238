import * as Node from "effect-halyard/Node"
import { server } from "./server.js"

Node.runMain(server)
