// The same for projects that are CommonJS.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- A file of ambient modules cannot be imported.
/// <reference path="./client.d.ts" />
