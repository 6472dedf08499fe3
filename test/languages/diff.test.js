import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { kindOf, outlineOf } = await questionsFor("diff")

test.each([
  ["@@ -1 +1 @@\n‹--- a›\n+++ b\n", "deleted"],
  ["@@ -1 +1 @@\n--- a\n‹+++ b›\n", "inserted"],
  ["@@ -1 +1 @@\n-a\n+b\n‹--- a›\n+++ b\n", "meta"],
  ["@@ -1 +1 @@\n-a\n+b\n‹-- ›\n2.40.0\n", "meta"],
  ["@@ -1,2 +1 @@\n-a\n+b\n‹-- ›\n", "deleted"],
  ["@@ -0,0 +1 @@\n+b\n‹-- ›\n", "meta"],
  ["@@ -1,2 +1,2 @@\n\n‹--- a›\n+++ b\n", "deleted"],
  ["@@ -1,2 +1,2 @@\n-\n+\n‹--- a›\n+++ b\n", "deleted"],
  ["@@ -1 +1 @@\n-a\n\\ No newline at end of file\n‹+++ b›\n", "inserted"],
  ["@@ -1 +1 @@\n-a\n+b\n‹+c›\n", "inserted"],
  ["@@ -1,9 +1,9 @@\n a\n‹diff --git a/b b/b›\n", "meta"],
  ["@@@ -1,2 -1,2 +1,2 @@@\n- a\n‹ -b›\n++c\n  -d\n", "deleted"],
  ["@@@ -1 -1,2 +1,2 @@@\n‹ -b›\n", "deleted"],
  ["@@@ -1 -0,0 +1 @@@\n‹ +a›\n", "inserted"],
  ["@@@ -1 -1 +1 @@@\n‹  -d›\n", "plain"],
  ["@@@ -1 -1 +1 @@@\n  a\n‹-- ›\n", "meta"],
  ["@@@@ -1 -1 -1 +1 @@@@\n‹  +a›\n", "inserted"],
  ["@@@@ -1 -1 -1 +1 @@@@\n‹   +a›\n", "plain"],
  ["@@ -1 +1 @@\n‹ -a›\n", "plain"],
  ["Subject: a\n\n‹- an item›\n---\n", "plain"],
  ["Subject: a\n---\n b | 3 ‹++›-\n", "inserted"],
  ["Subject: a\n--- a\n+++ b\n‹-c›\n", "deleted"],
  ["a\n‹-an excerpt›\n", "deleted"],
])("%j is %s", (text, kind) => {
  expect(kindOf(text)).toBe(kind)
})

test.each([
  ["diff --cc a\n--- a/a\n+++ b/a\n@@@ -1 -1 +1 @@@\n  b\n", ["0 heading a", "1 mark @@@ -1 -1 +1 @@@"]],
  [
    "*** a\t1\n--- b\t2\n***************\n*** 1 ****\n--- 1,2 ----\n+ c\n",
    ["0 heading b", "1 mark *** 1 ****"],
  ],
  ["diff a b\n1c1\n< c\n---\n> d\n", ["0 heading b", "1 mark 1c1"]],
  ["diff --git a/c d b/c d\n", ["0 heading b/c d"]],
  ["--- a\t1\n+++ /dev/null\t2\n", ["0 heading a"]],
])("the outline of %j", (text, entries) => {
  expect(outlineOf(text)).toEqual(entries)
})
