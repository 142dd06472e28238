// Written by `npm run generate`, from the calls of `onDemand`.
import * as chainFallbackConfig from "../chain/fallbackConfig.js"
import * as chainFileText from "../chain/fileText.js"
import * as chainSecretFile from "../chain/secretFile.js"
import * as childrenEditor from "../children/editor.js"
import * as childrenHandOver from "../children/handOver.js"
import * as childrenPager from "../children/pager.js"
import * as childrenProgram from "../children/program.js"
import * as configOpen from "../config/open.js"
import * as configProfiles from "../config/profiles.js"
import * as configUnknownKeys from "../config/unknownKeys.js"
import * as deriveInput from "../derive/input.js"
import * as formatsCustom from "../formats/custom.js"
import * as formatsDotenv from "../formats/dotenv.js"
import * as formatsGuess from "../formats/guess.js"
import * as formatsIni from "../formats/ini.js"
import * as formatsIniReading from "../formats/iniReading.js"
import * as formatsPlain from "../formats/plain.js"
import * as formatsToml from "../formats/toml.js"
import * as formatsYaml from "../formats/yaml.js"
import * as helpQuery from "../help/query.js"
import * as helpShow from "../help/show.js"
import * as ioPipe from "../io/pipe.js"
import * as ioStreams from "../io/streams.js"
import * as loadAsk from "../load/ask.js"
import * as nodeFileUrls from "../node/fileUrls.js"
import * as outputPrint from "../output/print.js"
import * as outputPrintAll from "../output/printAll.js"
import * as outputRows from "../output/rows.js"
import * as outputTable from "../output/table.js"
import * as outputText from "../output/text.js"
import * as outputYaml from "../output/yaml.js"
import * as parseProblems from "../parse/problems.js"
import * as platformTerminal from "../platform/terminal.js"
import * as progressStream from "../progress/stream.js"
import * as progressTrack from "../progress/track.js"
import * as promptForm from "../prompt/form.js"
import * as promptQuestions from "../prompt/questions.js"
import * as promptScripted from "../prompt/scripted.js"
import * as reportReport from "../report/report.js"
import * as runCandidates from "../run/candidates.js"
import * as runHelpFor from "../run/helpFor.js"
import * as runWithoutLayer from "../run/withoutLayer.js"
import * as schemaResult from "../schema/result.js"
import * as seamJsonSchema from "#seam/JsonSchema"
import * as seamSchemaParser from "#seam/SchemaParser"
import * as storeDecode from "../store/decode.js"
import * as storeExplain from "../store/explain.js"
import * as storeGet from "../store/get.js"
import * as storeJsonSchema from "../store/jsonSchema.js"
import * as storeList from "../store/list.js"
import * as storeProfiles from "../store/profiles.js"
import * as storeTarget from "../store/target.js"
import * as storeWrite from "../store/write.js"
import * as terminalLines from "../terminal/lines.js"
import * as terminalPrompts from "../terminal/prompts.js"
import * as terminalTty from "../terminal/tty.js"
import * as terminalUnseen from "../terminal/unseen.js"
import * as textWidth from "../text/width.js"

/** All that a run would import on demand, so that a run in memory never waits for real I/O. */
export const everyModule: Readonly<Record<string, unknown>> = {
  "chain/fallbackConfig": chainFallbackConfig,
  "chain/fileText": chainFileText,
  "chain/secretFile": chainSecretFile,
  "children/editor": childrenEditor,
  "children/handOver": childrenHandOver,
  "children/pager": childrenPager,
  "children/program": childrenProgram,
  "config/open": configOpen,
  "config/profiles": configProfiles,
  "config/unknownKeys": configUnknownKeys,
  "derive/input": deriveInput,
  "formats/custom": formatsCustom,
  "formats/dotenv": formatsDotenv,
  "formats/guess": formatsGuess,
  "formats/ini": formatsIni,
  "formats/iniReading": formatsIniReading,
  "formats/plain": formatsPlain,
  "formats/toml": formatsToml,
  "formats/yaml": formatsYaml,
  "help/query": helpQuery,
  "help/show": helpShow,
  "io/pipe": ioPipe,
  "io/streams": ioStreams,
  "load/ask": loadAsk,
  "node/fileUrls": nodeFileUrls,
  "output/print": outputPrint,
  "output/printAll": outputPrintAll,
  "output/rows": outputRows,
  "output/table": outputTable,
  "output/text": outputText,
  "output/yaml": outputYaml,
  "parse/problems": parseProblems,
  "platform/terminal": platformTerminal,
  "progress/stream": progressStream,
  "progress/track": progressTrack,
  "prompt/form": promptForm,
  "prompt/questions": promptQuestions,
  "prompt/scripted": promptScripted,
  "report/report": reportReport,
  "run/candidates": runCandidates,
  "run/helpFor": runHelpFor,
  "run/withoutLayer": runWithoutLayer,
  "schema/result": schemaResult,
  "seam/JsonSchema": seamJsonSchema,
  "seam/SchemaParser": seamSchemaParser,
  "store/decode": storeDecode,
  "store/explain": storeExplain,
  "store/get": storeGet,
  "store/jsonSchema": storeJsonSchema,
  "store/list": storeList,
  "store/profiles": storeProfiles,
  "store/target": storeTarget,
  "store/write": storeWrite,
  "terminal/lines": terminalLines,
  "terminal/prompts": terminalPrompts,
  "terminal/tty": terminalTty,
  "terminal/unseen": terminalUnseen,
  "text/width": textWidth
}
