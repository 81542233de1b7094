// A typed client for this application, made by QuerySpec. Do not edit it: fetch _client.ts again when the model changes.
// It needs TypeScript 5.4 or later, and has no dependencies.
/// <reference lib="es2022" />
/// <reference lib="dom" />
