import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

/** Each folder of the main process, and the other folders that it may import. */
const mayImport = {
  desktop: ['cli', 'bench', 'web', 'system'],
  cli: ['bench', 'web', 'system'],
  web: ['bench'],
  bench: ['procedures', 'chips', 'bridges', 'scopes', 'demo', 'models', 'formats', 'system'],
  procedures: ['chips', 'bridges', 'models'],
  chips: ['bridges'],
  bridges: ['system'],
  scopes: ['models'],
  demo: ['bridges', 'models'],
  formats: ['models', 'system'],
  models: [],
  system: [],
  packaging: [],
}

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })
const electronPackage = { regex: '^electron$', message: 'Only electron/desktop imports Electron.' }
const rendererCode = { regex: '(^|/)renderer/|^(vue|pinia)$', message: 'UI code stays in the UI.' }
const nodeCode = { regex: '^node:|^node-hid$|(^|/)electron/', message: 'No Node in this folder.' }

const kitComparison = {
  selector: 'BinaryExpression[operator=/^[=!]==$/] > Literal[value=/^(sloc|serdes)$/]',
  message: "What differs between kits belongs in this layer's table of kits.",
}

const layerRules = Object.entries(mayImport).map(([layer, allowed]) => {
  const others = Object.keys(mayImport).filter((name) => ![layer, ...allowed].includes(name))
  const wrongWay = {
    regex: `^(\\.\\./)+(${others.join('|')})(/|$)`,
    message: `electron/${layer} may import only: ${['shared', ...allowed].join(', ')}.`,
  }
  const outside = layer === 'desktop' ? [rendererCode] : [rendererCode, electronPackage]
  return { files: [`electron/${layer}/**`], rules: forbid(wrongWay, ...outside) }
})

export default ts.config(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-duplicate-imports': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  {
    files: ['renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: { ...forbid(nodeCode, electronPackage), 'vue/require-default-prop': 'off' },
  },
  { files: ['shared/**'], rules: forbid(nodeCode, electronPackage, rendererCode) },
  {
    files: ['{electron,renderer,shared}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': ['error', kitComparison],
      'vue/no-restricted-syntax': ['error', kitComparison],
    },
  },
  layerRules,
)
