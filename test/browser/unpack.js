import { findChromium } from "./chromium.js"

/** Unpacks npm's Chromium, if it is the one to use, before test files that run in parallel race to do so. */
export async function setup() {
  // A failure is left for the browser tests to report, so that the others still run.
  await findChromium().catch(() => {})
}
