// The same for projects that are CommonJS.
/// <reference path="./client.d.ts" />
