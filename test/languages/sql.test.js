import { LanguageDescription } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { expect, test } from "vitest"
import { languages, loadLanguage } from "../../dist/languages/index.js"
import { markdownWith } from "../../dist/languages/internal/markdown-with.js"
import { kindAt, runsIn } from "../../src/index.js"
import { stateWith } from "../support/edits.js"
import { describeTables } from "./questions.js"

const schema =
  'CREATE TABLE shop.users (id int, email text, "e mail" text, state char(2), PRIMARY KEY (id));\n'

await describeTables("sql", {
  kinds: [
    ["SELECT 'it\\'s' ‹FROM› t", "keyword"],
    ["SELECT 'a\\' ‹FROM› t", "keyword"],
    ["/*!40101 SET a = 1 */;\nSELECT 'a\\' b' ‹FROM› t", "keyword"],
    ["SELECT ‹[it's]› FROM t", "string.special"],
    ["SELECT ‹[a]]b]› FROM t", "string.special"],
    ["SELECT a.‹[order]›", "string.special"],
    ['SELECT ‹"a""b`c"› FROM t', "string.special"],
    ["SELECT a[‹1›], b", "number"],
    ["SELECT ARRAY [a, ‹'b]'›]", "string"],
    ["SELECT ‹q'[it's]'› FROM t", "string"],
    ["SELECT Nq'!a'b!' ‹FROM› t", "keyword"],
    ["SELECT ‹$$a -- 'b$$› FROM t", "string"],
    ["SELECT $a$ $b$ $$ $a$ ‹FROM› t", "keyword"],
    ["DO $a$ ‹BEGIN› END$a$; SELECT 1", "controlKeyword"],
    ["DO $a$ BEGIN END‹$a$›; SELECT 1", "meta"],
    ["DO $a$ EXECUTE ‹$b$it's$b$›; $a$", "string"],
    ["CREATE FUNCTION f() AS $$ a -- it's $$ ‹LANGUAGE› x", "keyword"],
    ["CREATE FUNCTION f() AS $$ a /* b $$ ‹LANGUAGE› x", "keyword"],
    ["CREATE FUNCTION f() AS ‹$$ return $a if 1 $$› LANGUAGE plperl", "string"],
    ["CREATE FUNCTION f() LANGUAGE plpython3u AS ‹$$ return 1 $$›", "string"],
    ["SELECT ‹v$session›", "variableName"],
    ["COPY t FROM stdin;\n1\tit's\n\\.\n‹SELECT› 1", "keyword"],
    ["DELIMITER $$\nDROP PROCEDURE p$$\n‹SELECT› 1$$\nDELIMITER ;", "keyword"],
    ["DELIMITER //\nDELIMITER ;\nSELECT ‹$$a$$›", "string"],
  ],
  outlines: [
    [
      "CREATE OPERATOR CLASS a FOR TYPE b; CREATE TEXT SEARCH DICTIONARY c (d); CREATE SERVER e;",
      ["a", "c", "e"],
    ],
    [
      "CREATE FOREIGN DATA WRAPPER a; CREATE USER MAPPING FOR b; CREATE TABLE server (c int);",
      ["a", "server"],
    ],
    ["CREATE DEFINER=`a`@`%` PROCEDURE p() SELECT 1;", ["p"]],
    [
      "CREATE OR REPLACE ALGORITHM = MERGE DEFINER=CURRENT_USER() SQL SECURITY INVOKER VIEW v AS SELECT 1;",
      ["v"],
    ],
    ["CREATE OR ALTER PROC [dbo].[p] AS SELECT 1\nGO\nCREATE TABLE #t (a int)", ["[dbo].[p]", "#t"]],
    ["CREATE UNIQUE INDEX CONCURRENTLY IF NOT EXISTS i ON t (a); CREATE INDEX ON t (a);", ["i"]],
    ["SHOW CREATE TABLE t; GRANT CREATE TABLE TO a; REVOKE CREATE VIEW FROM a;", []],
    ["CREATE EVENT TRIGGER e ON x; CREATE EXTENSION IF NOT EXISTS citext;", ["e", "citext"]],
    ["CREATE OR REPLACE EDITIONABLE PACKAGE BODY p AS\nEND;", ["p"]],
    [
      "CREATE TABLE user (a int); CREATE TABLE temp (a int); CREATE TABLE event (a int);",
      ["user", "temp", "event"],
    ],
    ["/*!50001 CREATE ALGORITHM=UNDEFINED */\n/*!50001 VIEW `v` AS select 1 */;", ["`v`"]],
    ["CREATE FUNCTION f() AS $$ BEGIN CREATE TABLE t (a int); END $$;", ["f", ">t"]],
    [
      `CREATE TABLE "a""b" (x); CREATE TABLE 'c' (x); CREATE TABLE 1_d (x); CREATE TABLE e..f (x);`,
      ['"a""b"', "'c'", "1_d", "e..f"],
    ],
    ["GRANT CREATE ON SCHEMA a TO b;", []],
  ],
  folds: [
    ["SELECT a,\n  b\nFROM t;\n\n-- next\nDELETE\nFROM t;", ["1-3", "6-7"]],
    ["SELECT a\nFROM t\nGO\nSELECT 'b'\nFROM t\nCREATE TABLE u (a int)", ["1-2", "4-5"]],
    ["DO\n$$\nBEGIN\nIF a THEN\nb;\nSELECT c\nFROM d;\nEND IF;\nEND\n$$;", ["1-10", "2-10", "3-9", "6-7"]],
  ],
  offers: [
    [schema + "SELECT * FROM us‸", ["users"]],
    [schema + "SELECT * FROM e‸", [], ["email"]],
    [schema + "SELECT * FROM shop.us‸", ["users"]],
    [schema + "SELECT e‸ FROM users", ["email", "e mail"]],
    [schema + "SELECT u.‸ FROM users u", ["id", "email", "state"], ["SELECT", "int", "PRIMARY"]],
    [schema + 'SELECT "em‸" FROM users', ["email"]],
    [schema + "SELECT * FROM users wh‸", ["WHERE"]],
    ["ALTER TABLE t ADD COLUMN IF NOT EXISTS price int; SELECT pr‸", ["price"]],
    ["SELECT 1 FROM t first_one; SELECT f‸ FROM t fresh", ["fresh"], ["first_one"]],
    ["CREATE TABLE t (a in‸)", ["INTEGER"]],
    ["CREATE VIEW v AS sel‸", ["SELECT"]],
    ["SELECT CAST(a AS in‸)", ["INTEGER"]],
    ["CREATE TA‸", ["TABLE"]],
  ],
  shut: [
    "-- sel‸",
    "SELECT 'sel‸'",
    "SELECT $$ sel‸ $$",
    "SELECT a AS tra‸",
    "CREATE TABLE t (a int, na‸)",
    "CREATE TABLE ta‸",
  ],
  jumps: [
    "CREATE TABLE a.«Users» (id int); SELECT * FROM [users‸]",
    "CREATE TABLE `«t»` (a int); CREATE INDEX i ON t‸ (a)",
    "CREATE TABLE t (a numeric(1, 2) DEFAULT b, «b» int); SELECT b‸ FROM t",
    "CREATE TABLE «t» (t int); SELECT t FROM t‸",
    "SELECT 1 FROM a u; SELECT u‸.id FROM a x, b AS «u»",
    "SELECT s‸.id FROM (SELECT 1) «s»",
    "WITH RECURSIVE a AS (SELECT 1), «b»(n) AS (SELECT 2) SELECT * FROM b‸",
    "SELECT count(*) AS «n» FROM t ORDER BY n‸",
    "CREATE FUNCTION «f»() AS $$ $$; SELECT ‸f()",
    "CREATE FUNCTION f(IN «a» int) AS $$ BEGIN RETURN a‸; END $$",
    "DO $$ DECLARE a int; «b» text; BEGIN b‸ := 1; END $$",
    "CREATE PROC p @a int, «@b» int AS BEGIN SELECT 1; SELECT @b‸ END",
    "CREATE FUNCTION f(a int) AS $$ $$; SELECT a‸",
  ],
})

await describeTables("mysql", {
  kinds: [
    ["SELECT 1 ‹# it's›", "lineComment"],
    ["SELECT 1--‹1›", "number"],
    ["SELECT 'a\\'' ‹FROM› t", "keyword"],
    ['SELECT "a\\"\nb" ‹FROM› t', "keyword"],
    ["/*!40101 ‹SET› a = 1 */;", "keyword"],
    ["SELECT $$ ‹FROM› t", "keyword"],
  ],
  outlines: [
    ["/*!50003 CREATE*/ /*!50017 DEFINER=`a`@`b`*/ /*!50003 TRIGGER t BEFORE INSERT ON u */;;", ["t"]],
  ],
})
await describeTables("postgres", {
  kinds: [
    ["/* /* */ ‹a› */", "blockComment"],
    ["SELECT a [‹b›]", "variableName"],
    ["SELECT '\\' ‹FROM› t", "keyword"],
  ],
})
await describeTables("sqlite", { kinds: [["SELECT‹[1]›", "string.special"]] })
await describeTables("tsql", {
  kinds: [
    ["SELECT‹[1]›", "string.special"],
    ["/* /* */ ‹a› */", "blockComment"],
  ],
  offers: [["SELECT getd‸", ["GETDATE"]]],
})

test("an alias gives the same module each time, and leaves the plain language alone", async () => {
  const switchedOn = async name =>
    (await loadLanguage(name)).options.filter(({ value }) => value).map(({ name }) => name)
  expect(await switchedOn("MariaDB")).toEqual(["mysql"])
  expect(await switchedOn("sql")).toEqual([])
  expect(await loadLanguage("mariadb")).toBe(await loadLanguage("mysql"))
})

test("the list has each dialect, and files go to plain SQL", async () => {
  const mysql = LanguageDescription.matchLanguageName(languages, "mariadb")
  expect(mysql.name).toBe("MySQL")
  expect(kindAt(EditorState.create({ doc: "a #b", extensions: await mysql.load() }), 3)).toBe("lineComment")
  expect(LanguageDescription.matchLanguageName(languages, "sql").name).toBe("SQL")
  expect(LanguageDescription.matchFilename(languages, "a.sql").name).toBe("SQL")
})

test("a fence chooses a dialect", async () => {
  const doc = "```sql\na #b\n```\n```mysql\na #c\n```"
  const runs = [...runsIn(stateWith(markdownWith([await loadLanguage("sql")]), doc))]
  expect(runs.filter(run => run.kind === "lineComment").map(run => doc.slice(run.from, run.to))).toEqual([
    "#c",
  ])
})
