// Writes the TextMate grammar, and a test of each keyword. The keywords come from the spec language's lark files.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const topics = new URL("../../../glfg/spec/topics/", import.meta.url);
const dist = new URL("../dist/", import.meta.url);

const rules = readdirSync(topics)
  .filter((name) => name.endsWith(".lark"))
  .map((name) => readFileSync(new URL(name, topics), "utf8").replace(/^\s*\/\/.*/gm, ""));
const keywords = [...new Set(rules.join("\n").match(/(?<=")[a-z]+(?:-[a-z]+)*(?=")/g))].sort();

const letter = String.raw`[\p{L}\p{M}\p{N}_'’]`;
const name = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{M}\p{N}_]+)*`;
const value = String.raw`(?:[\p{L}\p{M}\p{N}_+\-.'’]|/(?!/))+`;
const word = (pattern) => String.raw`(?<!${letter}|[-.@%$=/])(?:${pattern})(?!${letter}|-${letter})`;
const anyKeyword = word(keywords.join("|"));

const scope = (text) => ({ name: `${text}.glfg` });
const match = (pattern, text) => ({ match: pattern, ...scope(text) });
const captures = (...scopes) => Object.fromEntries(scopes.map((text, place) => [place + 1, scope(text)]));
const parts = (pattern, ...scopes) => ({ match: pattern, captures: captures(...scopes) });
const include = (...names) => names.map((each) => ({ include: `#${each}` }));

const repository = {
  comment: match("//.*", "comment.line.double-slash"),
  string: {
    begin: '"',
    end: '"|$',
    ...scope("string.quoted.double"),
    patterns: [match(String.raw`\\.`, "constant.character.escape"), match(`%${name}`, "variable.parameter")],
  },
  // An entry's form may be any word, even a keyword.
  lexicon: {
    begin: String.raw`(${word("lexicon")})\s+(${name})\s*\{`,
    beginCaptures: captures("keyword.control", "entity.name.type"),
    end: String.raw`\}`,
    patterns: [
      ...include("comment", "string"),
      { begin: ":", end: String.raw`;|(?=\})`, patterns: include("equation") },
      match(String.raw`(?:[^\s:;{}"/]|/(?!/))+`, "entity.name.tag"),
    ],
  },
  heading: parts(String.raw`^(${anyKeyword})[ \t]+(?!${anyKeyword})(${name})`, "keyword.control", "entity.name.type"),
  braces: { begin: String.raw`\{`, end: String.raw`\}`, patterns: include("equation") },
  equation: { patterns: include("comment", "string", "braces", "token") },
  token: {
    patterns: [
      parts(`(@)(${name})`, "keyword.operator", "entity.name.function"),
      match(`[%$]${name}`, "variable.parameter"),
      match(word("NULL"), "constant.language"),
      match(`${name}(?=!?=[^>])`, "variable.other.property"),
      parts(String.raw`(=c\s+|(?<!\s)!?=)(${value})`, "keyword.operator", "constant.other"),
      match(anyKeyword, "keyword.control"),
      match(String.raw`<=>|=>|<=|->|:=|!=|=c\b`, "keyword.operator"),
      match(String.raw`[\^↑!↓#]`, "variable.language"),
      match(word("[0-9]+"), "constant.numeric"),
      { match: `${letter}+(?:[-./]${letter}+)*` },
      match(String.raw`[=~*+?|&∈$]`, "keyword.operator"),
    ],
  },
};
const grammar = {
  name: "GLFG",
  scopeName: "source.glfg",
  patterns: include("comment", "string", "lexicon", "heading", "token"),
  repository,
};

const marked = keywords.map((each) => `   ${each} ;\n// ${"^".repeat(each.length)} keyword.control.glfg\n`);
mkdirSync(dist, { recursive: true });
writeFileSync(new URL("glfg.tmLanguage.json", dist), JSON.stringify(grammar, null, 2));
writeFileSync(new URL("keywords.glfg", dist), `// SYNTAX TEST "source.glfg" "every keyword"\n${marked.join("")}`);
