import { readFileSync } from "node:fs";
import { story } from "./story.js";

console.log(JSON.stringify(await story(readFileSync("public/book.xlsx"))));
