import * as Node from "effect-halyard/Node"
import { ship } from "./ship.js"

Node.runMain(ship)
