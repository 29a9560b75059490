// Runs the grammars on the engine that VS Code uses.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const test = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');
const { grammars } = require('./package.json').contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
    .then(() => oniguruma),
  loadGrammar: async (scope) => require(grammars.find((each) => each.scopeName === scope).path),
});

/** The text's scoped tokens, each with its innermost scope, and how many scopes it leaves open. */
async function tokenize(text, scope) {
  const grammar = await registry.loadGrammar(scope);
  const tokens = [];
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const result = grammar.tokenizeLine(line, state);
    for (const token of result.tokens.filter((each) => each.scopes.length > 1)) {
      tokens.push([line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]);
    }
    state = result.ruleStack;
  }
  return { tokens, open: state.depth - 1 };
}

/** Each of the given texts must be a token whose scope starts so. */
function scopes(text, expected, scope = 'source.extenso') {
  test(text, async () => {
    const { tokens, open } = await tokenize(text, scope);
    assert.equal(open, 0);
    for (const [word, start] of Object.entries(expected)) {
      assert.ok(tokens.some(([got, name]) => got === word && name.startsWith(start)), `${word}: ${tokens.join(' ')}`);
    }
  });
}

scopes('closure(R, X) :- R(X), \\+ edge(X, a), !. % why', {
  closure: 'entity.name', R: 'variable', ':-': 'keyword.control.neck', '\\+': 'keyword.control',
  edge: 'support.function', a: 'constant.other', '!': 'keyword', '.': 'punctuation', '% why': 'comment',
});
scopes('p <- [X]>>(X =.. island), Y is 1.', {
  '<-': 'keyword.control.neck', '>>': 'keyword.control', '=..': 'keyword.operator',
  island: 'constant.other', is: 'keyword.operator', 1: 'constant.numeric',
});
scopes(':- dynamic seen/1.\n:- tables :: i -> o.', { dynamic: 'keyword.other', tables: 'constant.other', '::': 'keyword' });
scopes("p(0'%, 0''', 0'\", 16'ff, 0xA, 1.5e-3, 1_000, 1r3, a1).", {
  "0'%": 'constant.character', "0'''": 'constant.character', "16'ff": 'constant.numeric', '0xA': 'constant.numeric',
  '1.5e-3': 'constant.numeric', '1_000': 'constant.numeric', '1r3': 'constant.numeric', a1: 'constant.other',
});
scopes("p('it''s', '', \"100% \\\"\", '\\x41\\', After).", {
  "''": 'constant.character.escape', '100% ': 'string', '\\x41\\': 'constant.character.escape', After: 'variable',
});
scopes("/* don't\n*/ p(Ωμέγα, 𝑋, άλφα).", { " don't": 'comment', Ωμέγα: 'variable', '𝑋': 'variable', άλφα: 'constant.other' });
scopes("p ← λR.∃V'((R V') ∧ (V' ≈ 'a')) % why", {
  p: 'entity.name', λ: 'keyword', R: 'variable', "V'": 'variable', '∧': 'keyword', a: 'string', '% why': 'comment',
}, 'source.extenso-core');

test('every example ends outside quotes and comments', async () => {
  const folder = path.join(__dirname, '../../examples');
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(hopl|hcore)$/.test(name));
  assert.ok(files.length > 10);
  for (const file of files) {
    const scope = file.endsWith('.hcore') ? 'source.extenso-core' : 'source.extenso';
    assert.equal((await tokenize(fs.readFileSync(path.join(folder, file), 'utf8'), scope)).open, 0, file);
  }
});
