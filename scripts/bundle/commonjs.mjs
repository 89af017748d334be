// esbuild splits only ES modules, which Node loads more slowly than CommonJS. Its own conversion puts two getters
// before each imported function, so the import and export statements of its output are rewritten here instead.

const IMPORT = /^import (?:([^;"]+) from )?("[^"]+");$/gm;
const EXPORT = /^export (\{[^}]*\});$/m;

function importAsRequire(clause = '', path) {
  const loaded = `require(${path})`;
  const named = /\{[^}]*\}/.exec(clause)?.[0];
  const namespace = /\* as ([\w$]+)/.exec(clause)?.[1];
  const byDefault = /^[\w$]+/.exec(clause)?.[0];
  const bindings = [
    named && `${named.replaceAll(' as ', ': ')} = ${loaded}`,
    namespace && `${namespace} = ${loaded}`,
    byDefault && `${byDefault} = ${loaded}.__esModule ? ${loaded}.default : ${loaded}`,
  ].filter(Boolean);
  return bindings.length > 0 ? `const ${bindings.join(', ')};` : `${loaded};`;
}

function exportAsAssignment(names) {
  const assignment = `module.exports = ${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};`;
  const marker = '\nObject.defineProperty(module.exports, "__esModule", { value: true });';
  return / as default\b/.test(names) ? assignment + marker : assignment;
}

/** Exports are copied once, so a module may not export a variable that it assigns later. */
export function toCommonJs(code) {
  const converted = code
    .replace(IMPORT, (_, clause, path) => importAsRequire(clause, path))
    .replace(EXPORT, (_, names) => exportAsAssignment(names));
  return converted.replace(/^(#!.*\n)?/, '$1"use strict";\n');
}
